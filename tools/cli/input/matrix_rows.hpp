// Gathers the rows of a matrix that has no brackets around it as a whole, and finds where it ends.
#pragma once

#include "tools/cli/input/matrix_grid.hpp"
#include "tools/cli/input/matrix_reader.hpp"

namespace krajewski::cli {

class RowGatherer {
 public:
  enum class Gap { none, comment, blank };

  explicit RowGatherer(const MatrixVisitor& visitor) : visitor_(visitor) {}

  void add_row(GridRow row);
  void add_gap(Gap gap);
  /// A spreadsheet's row of nothing but separators.
  void add_empty_row();
  /// A line of text, which may describe the next rows.
  void add_heading(MatrixTokens tokens, std::size_t header_words);
  bool is_empty() const { return grid_.rows.empty(); }
  /// Whether there are as many rows as entries in a row.
  bool is_complete() const;
  /// Hands on the matrix so far, or its fault.
  void finish();

  /// The size of the matrix that was read last.
  std::int64_t last_size = 0;

 private:
  void finish_grid();
  /// MATLAB and R print a wide matrix in blocks, each under the number of its first column.
  void add_columns(Grid grid);
  void finish_columns();

  const MatrixVisitor& visitor_;
  Grid grid_;
  Grid columns_;  ///< The blocks so far.
  Gap gap_ = Gap::none;
  bool is_spaced_ = false;
  std::size_t empty_rows_ = 0;
  std::int64_t first_column_ = 0;
  std::optional<MatrixToken> size_;
};

}  // namespace krajewski::cli
