#include "tools/cli/output/lists.hpp"

#include <krajewski/rules.hpp>

#include "tools/atlas/atlas.hpp"

#include <algorithm>

namespace krajewski::cli {
namespace {

class TextWriter : public DiagramWriter {
 public:
  explicit TextWriter(Output& output) : output_(output) {}

  void write(const Diagram& diagram, std::optional<Label> /*label*/) override {
    output_.write_line(to_string(diagram));
  }

 private:
  Output& output_;
};

class FieldWriter : public DiagramWriter {
 public:
  FieldWriter(Output& output, Format format) : records_(output, format, diagram_columns()) {}

  void write(const Diagram& diagram, std::optional<Label> label) override {
    records_.write(diagram_values(diagram, label ? *label : label_of(diagram)));
  }

 private:
  RecordWriter records_;
};

class AtlasWriter : public DiagramWriter {
 public:
  AtlasWriter(Output& output, const std::string& title) : atlas_({.title = title}, output.sink()) {}

  void write(const Diagram& diagram, std::optional<Label> /*label*/) override {
    atlas_.add({diagram});
  }
  void finish() override { atlas_.finish(); }

 private:
  draw::Atlas atlas_;
};

std::string pmatrix(const Matrix& matrix) {
  std::string text = "\\begin{pmatrix}";
  for (const auto& row : matrix) {
    if (&row != &matrix.front()) text += " \\\\";
    for (const std::int64_t& entry : row) {
      text += (&entry == &row.front() ? " " : " & ") + std::to_string(entry);
    }
  }
  return text + " \\end{pmatrix}";
}

// A whole document. Each matrix has a line of its own, to be copied, and a paragraph ends now and
// then, as TeX holds a whole one in memory.
void write_latex(const std::vector<Matrix>& matrices, Output& output) {
  constexpr std::size_t paragraph = 60;
  output.write(
      "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{amsmath}\n"
      "\\setcounter{MaxMatrixCols}{16}\n\\begin{document}\n\\raggedright\\lineskip=1em\n");
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    if (k > 0 && k % paragraph == 0) output.write_line("");
    output.write_line("$" + pmatrix(matrices[k]) + "$\\quad");
  }
  if (matrices.empty()) output.write_line(no_matrix_sentence);
  output.write_line("\\end{document}");
}

// One list, so that Get or Import returns it.
void write_mathematica(const std::vector<Matrix>& matrices, Output& output) {
  output.write_line("{");
  for (const Matrix& matrix : matrices) {
    std::string line = nested_lists(matrix);
    std::ranges::replace(line, '[', '{');
    std::ranges::replace(line, ']', '}');
    output.write_line(line + (&matrix == &matrices.back() ? "" : ","));
  }
  output.write_line("}");
}

void write_records(const std::vector<Matrix>& matrices, Ko ko, Output& output, Format format) {
  RecordWriter writer(output, format, {"matrix", "n", "ko", "det"});
  for (const Matrix& matrix : matrices) {
    writer.write({Value::json(nested_lists(matrix)), Value::number(matrix.size()),
                  Value::number(int(ko)), Value::number(determinant(matrix))});
  }
}

}  // namespace

std::unique_ptr<DiagramWriter> make_diagram_writer(Output& output, Format format,
                                                   const std::string& title) {
  if (format == Format::html) return std::make_unique<AtlasWriter>(output, title);
  if (format == Format::text) return std::make_unique<TextWriter>(output);
  return std::make_unique<FieldWriter>(output, format);
}

void write_matrices(const std::vector<Matrix>& matrices, Ko ko, Output& output, Format format) {
  if (format == Format::latex) return write_latex(matrices, output);
  if (format == Format::mathematica) return write_mathematica(matrices, output);
  if (format != Format::text) return write_records(matrices, ko, output, format);
  for (const Matrix& matrix : matrices) output.write_line(nested_lists(matrix));
}

}  // namespace krajewski::cli
