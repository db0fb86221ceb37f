#include "tools/cli/input/matrix_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

namespace krajewski::cli {

void RowGatherer::add_row(GridRow row) {
  assert(!row.empty());
  // Empty lines stand between all rows, as in PARI, or between none.
  const bool goes_on =
      !grid_.rows.empty() && !is_complete() && row.size() == grid_.rows.back().size();
  if (gap_ == Gap::blank && grid_.rows.size() == 1 && goes_on) is_spaced_ = true;
  if (gap_ != Gap::none && !(goes_on && (gap_ == Gap::comment || is_spaced_))) finish_grid();
  gap_ = Gap::none;
  grid_.empty_rows += std::exchange(empty_rows_, 0);
  // Enough to show that a grid is too large.
  if (grid_.rows.size() < max_body + 2) grid_.rows.push_back(std::move(row));
}

void RowGatherer::add_gap(Gap gap) {
  gap_ = std::max(gap_, gap);
  if (is_complete()) finish_grid();
  if (grid_.rows.empty()) empty_rows_ = 0;
}

void RowGatherer::add_empty_row() {
  gap_ = Gap::blank;
  ++empty_rows_;
}

void RowGatherer::add_heading(MatrixTokens tokens, std::size_t header_words) {
  finish_grid();
  grid_.header_words = header_words;
  if (tokens.empty()) return;
  if (tokens[0].kind == MatrixToken::size) size_ = tokens[0];
  first_column_ = tokens[0].kind == MatrixToken::word ? tokens[0].value : 0;
  if (tokens.size() > 1 && tokens[0].text.starts_with("Column")) first_column_ = tokens[1].value;
}

bool RowGatherer::is_complete() const {
  if (grid_.rows.empty()) return false;
  const auto is_entry = [](const GridCell& cell) {
    return cell.kind == GridCell::number || cell.kind == GridCell::bad;
  };
  return std::ssize(grid_.rows) >= std::ranges::count_if(grid_.rows.back(), is_entry);
}

void RowGatherer::finish() {
  finish_grid();
  finish_columns();
  size_.reset();
}

void RowGatherer::finish_grid() {
  is_spaced_ = false;
  if (grid_.rows.empty()) return;
  Grid grid = std::exchange(grid_, {});
  grid.empty_rows += empty_rows_;
  const GridRow& top = grid.rows[0];
  // With no row after it, "2,0;0,0" is square only if its commas part the entries.
  if (grid.rows.size() == 1 && top.size() == 2 &&
      std::ranges::all_of(top, &GridCell::has_decimal_comma)) {
    return visitor_.on_matrix({{top[0].value, 0}, {top[1].value, 0}}, top[0].place);
  }
  // Macaulay2 prints it as two exponents, in a line of their own.
  if (grid.rows.size() == 1 && top.size() == 2 && last_size > 0 && top[0].value == last_size &&
      top[1].value == last_size) {
    return visitor_.on_note(top[0].place, "this row is taken as the size of the matrix above");
  }
  try {
    grid.drop_margins();
    if (const auto note = grid.drop_labels()) visitor_.on_note(note->place, note->cause);
  } catch (const MatrixFault& fault) {
    return visitor_.on_fault(fault.place, fault.cause);
  }
  add_columns(std::move(grid));
}

void RowGatherer::add_columns(Grid grid) {
  const std::int64_t first = std::exchange(first_column_, 0);
  if (columns_.rows.size() == grid.rows.size() && first == std::ssize(columns_.rows[0]) + 1) {
    for (std::size_t k = 0; k < grid.rows.size(); ++k) {
      std::ranges::move(grid.rows[k], std::back_inserter(columns_.rows[k]));
    }
  } else {
    finish_columns();
    columns_ = std::move(grid);
  }
  if (first == 0 || columns_.rows[0].size() >= columns_.rows.size()) finish_columns();
}

void RowGatherer::finish_columns() {
  if (columns_.rows.empty()) return;
  const Grid grid = std::exchange(columns_, {});
  const std::optional<MatrixToken> size = std::exchange(size_, std::nullopt);
  try {
    const Matrix matrix = grid.matrix("; an empty line separates two matrices");
    if (size && size->value > std::ssize(matrix)) {
      throw MatrixFault{size->place, fmt::format("this says {0}, but a {1}x{1} matrix follows",
                                                 quoted(*size), matrix.size())};
    }
    visitor_.on_matrix(matrix, grid.rows[0][0].place);
  } catch (const MatrixFault& fault) {
    visitor_.on_fault(fault.place, fault.cause);
  }
}

}  // namespace krajewski::cli
