#include "tools/cli/output/diagram_writer.hpp"

#include <krajewski/rules.hpp>

#include "tools/atlas/atlas.hpp"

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

}  // namespace

std::vector<std::string_view> diagram_columns() {
  return {"diagram", "n", "ko", "level", "label", "det", "matrix", "connected", "orientable"};
}

std::vector<Value> diagram_values(const Diagram& diagram, Label label) {
  const Matrix matrix = multiplicity_matrix(diagram);
  return {Value::text(to_string(diagram)),
          Value::number(diagram.size()),
          Value::number(static_cast<int>(diagram.ko())),
          Value::number(diagram.level()),
          Value::text({static_cast<char>(label)}),
          Value::number(determinant(matrix)),
          Value::json(nested_lists(matrix)),
          Value::boolean(is_connected(diagram)),
          Value::boolean(is_orientable(diagram))};
}

std::unique_ptr<DiagramWriter> make_diagram_writer(Output& output, Format format,
                                                   const std::string& title) {
  if (format == Format::html) return std::make_unique<AtlasWriter>(output, title);
  if (format == Format::text) return std::make_unique<TextWriter>(output);
  return std::make_unique<FieldWriter>(output, format);
}

}  // namespace krajewski::cli
