// Finds the matrices in a text: nested lists, LaTeX, or rows of numbers.
#pragma once

#include <krajewski/diagram.hpp>

#include "tools/cli/input/text_reader.hpp"

namespace krajewski::cli {

struct MatrixVisitor {
  /// The matrix is square, and no larger than the largest body.
  std::function<void(const Matrix&, Place)> on_matrix;
  std::function<void(Place, std::string_view cause)> on_fault;
};

/// A matrix ends with its closing bracket, or if it has none at a line without numbers.
void read_matrices(TextReader& text, const MatrixVisitor& visitor);

/// Whether the text was meant as a matrix and not as the name of a file.
bool looks_like_matrix(std::string_view text);

}  // namespace krajewski::cli
