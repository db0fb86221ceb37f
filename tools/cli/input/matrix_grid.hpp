// The second step in reading a matrix: tokens become rows of cells, which lose their margins and
// labels, and must then be a square of numbers.
#pragma once

#include <krajewski/diagram.hpp>

#include "tools/cli/input/matrix_tokens.hpp"

#include <optional>

namespace krajewski::cli {

using MatrixTokens = std::span<const MatrixToken>;

struct MatrixFault {
  Place place;
  std::string cause;
};

struct GridCell {
  enum Kind { empty, number, word, bad };

  Kind kind;
  Place place;
  std::int64_t value = 0;
  std::string cause = {};          ///< Why it is no entry.
  bool has_decimal_comma = false;  ///< It was written with ",0".
};

using GridRow = std::vector<GridCell>;

/// What parts the cells of a row.
enum class RowStyle {
  bare,       ///< Spaces or any separator; the first cell may be a label.
  bracketed,  ///< Spaces or commas.
  tex,        ///< Only &.
};

GridRow cells_of(MatrixTokens tokens, RowStyle style);

/// A spreadsheet's "2;-1" and "2,0;-1,0" are one row, where "2,-1;-1,0" is two. If the tokens are
/// such a row, they are rewritten with plain separators and numbers.
void recognise_spreadsheet_row(std::vector<MatrixToken>& tokens);

/// Its members throw MatrixFault.
struct Grid {
  std::vector<GridRow> rows = {};
  std::size_t empty_rows = 0;    ///< Of nothing but separators, next to these rows or between them.
  std::size_t header_words = 0;  ///< In a row of words above them.

  /// Drops empty columns that are a margin, or a gap for the eye.
  void drop_margins();
  /// Drops a column of labels, and a row of labels or of the size. Says so if they are numbers.
  std::optional<MatrixFault> drop_labels();
  /// `advice` ends the message for a grid that has more rows than columns.
  Matrix matrix(std::string_view advice = "") const;
};

/// Symmetric, or with the sign -1 antisymmetric.
bool equals_transposed(const Matrix& matrix, int sign);

/// The token in quotes, or "this" if it is long.
std::string quoted(const MatrixToken& token);

}  // namespace krajewski::cli
