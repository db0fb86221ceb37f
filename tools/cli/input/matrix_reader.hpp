// Finds the matrices in a text, by the rule in docs/input.md.
#pragma once

#include <krajewski/diagram.hpp>

#include "engine/lists/text_reader.hpp"

namespace krajewski::cli {

struct MatrixVisitor {
  /// The matrix is square, and no larger than the largest body. The place is its first entry's.
  std::function<void(const Matrix&, Place)> on_matrix;
  std::function<void(Place, std::string_view cause)> on_fault;
  /// Numbers that were taken for labels or for part of a remark.
  std::function<void(Place, std::string_view note)> on_note;
};

/// A text without a matrix is a fault, unless it is empty or an empty list.
void read_matrices(TextReader& text, const MatrixVisitor& visitor);

/// Whether the text was meant as a matrix and not as the name of a file.
bool looks_like_matrix(std::string_view text);

}  // namespace krajewski::cli
