// Lists of diagrams and of matrices, in each format.
#pragma once

#include "tools/cli/output/records.hpp"

#include <memory>
#include <optional>

namespace krajewski::cli {

class DiagramWriter {
 public:
  virtual ~DiagramWriter() = default;
  /// Without a label, a format that shows it computes it, and may throw as label_of() does.
  virtual void write(const Diagram& diagram, std::optional<Label> label) = 0;
  /// Call it after the last diagram, and before Output::commit().
  virtual void finish() {}
};

/// Only the atlas shows the title.
std::unique_ptr<DiagramWriter> make_diagram_writer(Output& output, Format format,
                                                   const std::string& title = "");

/// What the LaTeX document of an empty list says.
inline constexpr std::string_view no_matrix_sentence = "There is no minimal matrix.";

void write_matrices(const std::vector<Matrix>& matrices, Ko ko, Output& output, Format format);

}  // namespace krajewski::cli
