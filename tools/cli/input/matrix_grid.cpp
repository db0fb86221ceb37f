#include "tools/cli/input/matrix_grid.hpp"

#include "tools/cli/base/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace krajewski::cli {
namespace {

using Rows = std::span<const GridRow>;

bool is_label(const MatrixToken& token) {
  return token.kind == MatrixToken::word || token.kind == MatrixToken::size ||
         (token.kind == MatrixToken::group && !token.text.empty());
}

bool is_numeric(const MatrixToken& token) {
  return token.kind == MatrixToken::number || token.kind == MatrixToken::bad;
}

bool is_sign_of(const MatrixToken& sign, const MatrixToken& number) {
  return sign.kind == MatrixToken::sign && (sign.text == "-" || sign.text == "+") &&
         number.kind == MatrixToken::number &&
         decimal_digits.find(number.text[0]) != std::string::npos;
}

GridCell cell_of(const MatrixToken& token) {
  if (token.kind == MatrixToken::number) {
    return {GridCell::number, token.place, token.value, "", token.has_decimal_comma};
  }
  if (token.kind == MatrixToken::group && token.text.empty()) {
    return {GridCell::bad, token.place, 0, "a bracket opens inside a row"};
  }
  const bool is_omission =
      token.kind == MatrixToken::sign &&
      (token.text.starts_with("..") || token.text.ends_with("dots") ||
       (token.text.size() == 3 && std::string_view("…⋮⋯⋱").find(token.text) != std::string::npos));
  const std::string cause = is_omission           ? "stands for entries that are left out"
                            : token.cause.empty() ? "is not a whole number"
                                                  : token.cause;
  return {is_label(token) ? GridCell::word : GridCell::bad, token.place, 0,
          quoted(token) + " " + cause};
}

/// Appends the cells of the tokens between two separators.
void add_cells(std::span<const MatrixToken* const> piece, RowStyle style, bool is_whole_row,
               GridRow& row) {
  std::size_t k = 0;
  if (is_label(*piece[0])) {
    // A label may be several words, and between separators also hold numbers.
    row.push_back(cell_of(*piece[0]));
    if (!is_whole_row) return;
    while (k < piece.size() && is_label(*piece[k])) ++k;
  }
  const std::size_t first = k;
  for (; k < piece.size(); ++k) {
    const MatrixToken& token = *piece[k];
    // Between brackets, "1 - 2" may be a difference.
    if ((k == first || style == RowStyle::bare) && k + 1 < piece.size() &&
        is_sign_of(token, *piece[k + 1])) {
      const std::int64_t value = piece[++k]->value;
      row.push_back({GridCell::number, token.place, token.text == "-" ? -value : value});
      continue;
    }
    GridCell& cell = row.emplace_back(cell_of(token));
    const bool goes_on = k + 1 < piece.size();
    if (token.kind == MatrixToken::sign && goes_on && is_label(*piece[k + 1])) {
      cell.cause =
          quoted({token.kind, {}, token.text + piece[k + 1]->text}) + " is not a whole number";
    } else if (token.text == "-" && goes_on && piece[k + 1]->kind == MatrixToken::number) {
      cell.cause = "this '-' may subtract, or be the sign of an entry; write it without a space";
    } else if (style == RowStyle::tex && k > first && cell.kind == GridCell::number) {
      cell = {GridCell::bad, token.place, 0, "this cell holds more than one number"};
    }
  }
}

/// Whether the cells are 0, 1, 2, … or 1, 2, 3, …
bool counts_up(std::span<const GridCell> cells) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k].kind != GridCell::number || cells[k].value != cells[0].value + std::int64_t(k)) {
      return false;
    }
  }
  return !cells.empty() && (cells[0].value == 0 || cells[0].value == 1);
}

bool are_words(std::span<const GridCell> cells) {
  return std::ranges::all_of(cells, [](const auto& cell) { return cell.kind == GridCell::word; });
}

GridRow first_column(Rows rows) {
  GridRow column;
  for (const GridRow& row : rows) column.push_back(row.at(0));
  return column;
}

/// Whether the n×n corner could be part of a larger matrix that was cut short.
bool may_be_a_corner(Rows rows, std::size_t n) {
  Matrix corner(n);
  for (std::size_t r = 0; r < n; ++r) {
    if (rows[r].size() < n) return false;
    for (std::size_t c = 0; c < n; ++c) corner[r].push_back(rows[r][c].value);
  }
  return equals_transposed(corner, 1) || equals_transposed(corner, -1);
}

[[noreturn]] void refuse_both(Place place, std::string_view one, std::string_view other) {
  throw MatrixFault{place, fmt::format("this has two readings: {}, or {}", one, other)};
}

std::string square_with(std::size_t n, std::string_view what) {
  return fmt::format("a {0}x{0} matrix {1}", n, what);
}

}  // namespace

GridRow cells_of(MatrixTokens tokens, RowStyle style) {
  const auto has = [&](std::string_view separator) {
    return std::ranges::any_of(tokens, [&](const MatrixToken& token) {
      return token.kind == MatrixToken::separator && token.text == separator;
    });
  };
  const auto are_numbers = [](const auto& a, const auto& b) {
    return is_numeric(a) && is_numeric(b);
  };
  // Tabs and bars part cells only where nothing else does.
  const bool is_bare = style == RowStyle::bare && !has(",") && !has("&") &&
                       std::ranges::adjacent_find(tokens, are_numbers) == tokens.end();
  const std::string_view weak = !is_bare ? "" : has("|") ? "|" : "\t";
  if (weak == "|" && tokens.size() > 1 && tokens.front().text == "|" && tokens.back().text == "|") {
    tokens = tokens.subspan(1, tokens.size() - 2);
  }

  GridRow row;
  std::vector<const MatrixToken*> piece;
  const MatrixToken* separator = nullptr;
  const auto end_cell = [&](const MatrixToken* next) {
    if (!piece.empty()) {
      add_cells(piece, style, separator == nullptr && next == nullptr, row);
    } else if (next != nullptr || (separator != nullptr && style != RowStyle::bracketed)) {
      row.push_back({GridCell::empty, (separator != nullptr ? separator : next)->place, 0,
                     "a cell is empty here; write 0"});
    }
    piece.clear();
    separator = next;
  };
  for (const MatrixToken& token : tokens) {
    if (token.kind != MatrixToken::separator) {
      if (token.kind != MatrixToken::line_end) piece.push_back(&token);
    } else if (token.text == "&" || token.text == weak ||
               (token.text == "," && style != RowStyle::tex)) {
      end_cell(&token);
    }
  }
  end_cell(nullptr);
  return row;
}

void recognise_spreadsheet_row(std::vector<MatrixToken>& tokens) {
  const auto parts = [](const MatrixToken& token) {
    return token.text == ";" || token.text == "\t";
  };
  if (std::ranges::none_of(tokens, parts)) return;
  std::vector<MatrixToken> plain;
  for (auto cell = tokens.begin();; ++cell) {
    const auto end = std::find_if(cell, tokens.end(), parts);
    // Three zeros may also be thousands.
    const bool has_decimals = end - cell == 3 && is_numeric(cell[0]) && cell[1].text == "," &&
                              is_numeric(cell[2]) && cell[2].text.size() != 3 &&
                              cell[2].text.find_first_not_of('0') == std::string::npos &&
                              cell[2].place.column == cell[1].place.column + 1;
    if (end - cell > 1 && !has_decimals && !is_label(*cell)) return;
    if (cell != end) plain.push_back(*cell);
    if (has_decimals) plain.back().has_decimal_comma = cell[2].text == "0";
    if (end == tokens.end()) break;
    plain.push_back({MatrixToken::separator, end->place, end->text == ";" ? "," : "\t"});
    cell = end;
  }
  tokens = std::move(plain);
}

void Grid::drop_margins() {
  assert(!rows.empty());
  std::vector<bool> is_filled;
  for (const GridRow& row : rows) {
    is_filled.resize(std::max(is_filled.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (row[k].kind != GridCell::empty) is_filled[k] = true;
    }
  }
  const std::size_t width = is_filled.size();
  const std::size_t filled = std::ranges::count(is_filled, true);
  if (filled == width) return;
  if (rows.size() == filled && (filled == 1 || filled + empty_rows == width)) {
    refuse_both(rows[0][0].place, square_with(width, "with empty cells, where 0 must be written"),
                square_with(filled, "with a margin, which must be left out"));
  }
  // Empty cells are faults in a square table, and in a column that has a name.
  const bool has_row_numbers = header_words == width - 1 && counts_up(first_column(rows));
  if (rows.size() == width || header_words > filled || has_row_numbers) return;
  for (GridRow& row : rows) {
    GridRow kept;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (is_filled[k]) kept.push_back(row[k]);
    }
    if (!kept.empty()) row = std::move(kept);
  }
}

std::optional<MatrixFault> Grid::drop_labels() {
  const std::size_t height = rows.size();
  const std::size_t width = rows.back().size();
  if (height < 2 || width < 2) return std::nullopt;
  const GridRow top = rows[0];
  const GridRow left = first_column(rows);
  const Place place = top[0].place;
  const auto drop = [&](bool row, bool column, std::string_view note) {
    if (row) rows.erase(rows.begin());
    for (GridRow& each : rows) {
      if (column && each.size() > 1) each.erase(each.begin());
    }
    return note.empty() ? std::nullopt : std::optional(MatrixFault{place, std::string(note)});
  };

  // Numbers above and labels beside, with a corner that is missing, empty or a word.
  const bool has_corner = top.size() == width &&
                          (top[0].kind == GridCell::empty ||
                           (top[0].kind == GridCell::word && height == width && header_words == 0));
  const auto side = std::span(left).subspan(1);
  if ((has_corner || top.size() == width - 1) && counts_up(std::span(top).last(width - 1)) &&
      (counts_up(side) || are_words(side))) {
    if (width > 2) return drop(true, true, "the first row and column are taken as labels");
    if (height == 2) {
      refuse_both(place, square_with(2, "whose first cell lacks its number"),
                  square_with(1, "with labels"));
    }
  }
  if (are_words(left)) return drop(false, true, "");

  const bool has_header = header_words == width - 1 && width > 2;
  if (counts_up(left) && (has_header || height == width - 1)) {
    if (height == width) {
      refuse_both(place, square_with(width, "under a title"),
                  fmt::format("a table of {} labelled rows under a header of {} columns", height,
                              header_words));
    }
    if (has_header) return drop(false, true, "");
    if (may_be_a_corner(rows, height)) {
      refuse_both(place, square_with(height, "with row labels"),
                  square_with(width, "without its last row"));
    }
    return drop(false, true, "the first column is taken as labels");
  }

  const auto is_size = [&](const GridCell& cell) {
    return cell.kind == GridCell::number && cell.value == std::int64_t(width);
  };
  const bool states_size = top.size() <= 2 && std::ranges::all_of(top, is_size);
  if (height != width + 1 ||
      !(states_size || (top.size() == width && header_words == 0 && counts_up(top)))) {
    return std::nullopt;
  }
  if (may_be_a_corner(rows, width)) {
    refuse_both(place, square_with(width, states_size ? "under its size" : "with column labels"),
                square_with(width, "with a row too many"));
  }
  return drop(true, false,
              states_size ? "this row is taken as the size" : "the first row is taken as labels");
}

Matrix Grid::matrix(std::string_view advice) const {
  assert(!rows.empty() && !rows[0].empty());
  Matrix result;
  for (const GridRow& row : rows) {
    result.emplace_back();
    for (const GridCell& cell : row) {
      if (cell.kind != GridCell::number) throw MatrixFault{cell.place, cell.cause};
      if (result.size() > max_body || result.back().size() == max_body) {
        throw MatrixFault{cell.place, fmt::format("the matrix is larger than {0}x{0}", max_body)};
      }
      result.back().push_back(cell.value);
    }
  }
  const std::size_t width = rows[0].size();
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (rows[k].size() == width) continue;
    throw MatrixFault{
        rows[k].at(0).place,
        fmt::format("row {} has length {}, but row 1 has length {}", k + 1, rows[k].size(), width)};
  }
  if (rows.size() == width) return result;
  throw MatrixFault{
      rows[0][0].place,
      fmt::format("the matrix is not square: it has {} and {}{}", counted(rows.size(), "row"),
                  counted(width, "column"), rows.size() > width ? advice : "")};
}

bool equals_transposed(const Matrix& matrix, int sign) {
  for (std::size_t r = 0; r < matrix.size(); ++r) {
    for (std::size_t c = 0; c <= r; ++c) {
      if (matrix[r][c] != sign * matrix[c][r]) return false;
    }
  }
  return true;
}

std::string quoted(const MatrixToken& token) {
  constexpr std::size_t longest_quote = 40;
  if (token.text.empty() || token.text == "'" || token.text.size() > longest_quote) return "this";
  return fmt::format("'{}{}'", token.text, token.kind == MatrixToken::group ? "(…)" : "");
}

}  // namespace krajewski::cli
