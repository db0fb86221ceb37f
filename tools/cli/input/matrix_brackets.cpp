// The idea: look through the calls that only wrap a matrix, such as np.array(…) or Matrix(3, 3, …).
// What is left is a group of rows, a list of such groups, or one long row with numbers beside it.
// Those numbers must be the size. Nothing is ever evaluated, so a factor or a function is refused.
#include "tools/cli/input/matrix_brackets.hpp"

#include "canon/diagram/characters.hpp"
#include "tools/cli/base/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <set>
#include <utility>

namespace krajewski::cli {
namespace {

using Token = MatrixToken;
using TokenList = std::vector<const Token*>;

bool has_kind(MatrixTokens tokens, Token::Kind kind) {
  return std::ranges::find(tokens, kind, &Token::kind) != tokens.end();
}

/// sqrt(2) and SU(2) stand where a number or a label would.
bool is_data(const Token& token) {
  return token.kind == Token::group && token.depth > (token.is_function() ? 1 : 0);
}

bool is_free_number(const Token& token) {
  return token.kind != Token::group && holds_numbers(token) && !token.is_dot();
}

bool is_tex(const Token& group) {
  return group.bracket == 'e' || (group.text.starts_with('\\') && !group.is_function());
}

/// Whether the word before a matrix is a factor, as λ always is, and a letter is in TeX.
bool is_symbol(const Token& word, const Token& matrix) {
  constexpr std::string_view greek =
      " alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi pi rho "
      "sigma "
      "tau phi varphi chi psi omega hbar ";
  if (word.kind != Token::word) return false;
  if (word.text.starts_with('\\')) {
    return greek.find(' ' + lower_case(word.text.substr(1)) + ' ') != greek.npos;
  }
  return count_characters(word.text) == 1 && (is_tex(matrix) || word.text.size() > 1);
}

TokenList data_in(const Token& group) {
  TokenList data;
  for (const Token& token : group.inside) {
    if (is_data(token)) data.push_back(&token);
  }
  return data;
}

GridRow grid_row(const Token& group) {
  return cells_of(group.inside, RowStyle::bracketed);
}

/// Of a group whose rows are not in brackets of their own.
Grid grid_of(const Token& group) {
  const MatrixTokens tokens = group.inside;
  const bool has_row_ends = has_kind(tokens, Token::row_end);
  Grid grid;
  for (std::size_t start = 0, k = 0; k <= tokens.size(); ++k) {
    const bool is_wrapped = is_tex(group) || (has_row_ends && k > 0 && tokens[k - 1].text == ",");
    if (k < tokens.size() && tokens[k].kind != Token::row_end &&
        (tokens[k].kind != Token::line_end || is_wrapped)) {
      continue;
    }
    GridRow row = cells_of(tokens.subspan(start, k - start),
                           is_tex(group) ? RowStyle::tex : RowStyle::bracketed);
    if (!row.empty()) grid.rows.push_back(std::move(row));
    start = k + 1;
  }
  return grid;
}

/// Whether it is more than one row, and so a matrix, a list of them, or a fault.
bool is_whole(const Token& token) {
  return token.depth > 1 || (token.depth == 1 && grid_of(token).rows.size() > 1);
}

bool is_list_of_rows(const Token& group) {
  const TokenList data = data_in(group);
  return !data.empty() && std::ranges::all_of(data, [](auto* row) { return row->depth == 1; });
}

/// A call whose arguments hold the matrix, and are not themselves its rows as in rbind(c(…), c(…)).
bool is_wrapper(const Token& group) {
  const TokenList data = data_in(group);
  if (is_tex(group) || data.empty()) return false;
  if (group.text.empty()) return group.bracket == '(' && group.inside.size() == 1;
  return !is_list_of_rows(group) || data.size() == 1 || has_kind(group.inside, Token::naming) ||
         grid_row(*data[0]).size() != grid_row(*data[1]).size();
}

/// What is found by looking through the wrappers.
struct Findings {
  struct Item {
    const Token* token;
    const Token* changed_by;  ///< A factor, a sign or a function.
    const Token* wrapper;     ///< The outermost.
  };

  std::vector<Item> items;  ///< Free numbers, and groups with numbers.
  bool has_name = false;
  bool says_by_rows = false;

  void gather(MatrixTokens tokens, const Token* changed_by, const Token* wrapper) {
    for (std::size_t k = 0; k < tokens.size(); ++k) {
      const Token& token = tokens[k];
      has_name = has_name || (token.kind == Token::group && !token.text.empty());
      says_by_rows = says_by_rows || token.text == "TRUE" || token.text == "T";
      if (wrapper != nullptr && starts_other_option(tokens.subspan(k))) {
        while (k < tokens.size() && tokens[k].text != ",") ++k;
      } else if (is_free_number(token)) {
        items.push_back({&token, nullptr, wrapper});
      } else if (is_data(token)) {
        const Token* const changer = changed_by != nullptr ? changed_by : changer_of(tokens, k);
        if (is_wrapper(token)) {
          gather(token.inside, changer, wrapper != nullptr ? wrapper : &token);
        } else {
          items.push_back({&token, changer, wrapper});
        }
      }
    }
  }

  /// The item with the few around it that may be its size or its factor.
  std::span<const Item> near(const Item& item) const {
    constexpr std::size_t reach = 3;
    const std::size_t k = &item - items.data();
    return std::span(items)
        .first(std::min(items.size(), k + reach + 1))
        .subspan(k - std::min(k, reach));
  }

 private:
  /// As index=[0, 1, 2], which gives neither entries nor the size.
  static bool starts_other_option(MatrixTokens tokens) {
    static const std::set<std::string> telling = {"data",  "entries", "dim",   "nrow", "ncol",
                                                  "nrows", "ncols",   "shape", "byrow"};
    return tokens.size() > 1 && tokens[0].kind == Token::word && tokens[1].text == "=" &&
           !telling.contains(lower_case(tokens[0].text));
  }

  static const Token* changer_of(MatrixTokens tokens, std::size_t k) {
    if (tokens[k].is_function()) return &tokens[k];
    if (k + 1 < tokens.size() && tokens[k + 1].kind == Token::sign) return &tokens[k + 1];
    if (k + 2 < tokens.size() && tokens[k + 1].is_dot() && holds_numbers(tokens[k + 2])) {
      return &tokens[k + 1];
    }
    if (k == 0) return nullptr;
    const Token& before = tokens[k - 1];
    const bool is_factor = before.kind != Token::group
                               ? holds_numbers(before)
                               : before.depth == 1 && (before.text.empty() || before.is_function());
    return is_factor || before.kind == Token::sign || is_symbol(before, tokens[k]) ? &before
                                                                                   : nullptr;
  }
};

class BracketReader {
 public:
  explicit BracketReader(const MatrixVisitor& visitor) : visitor_(visitor) {}

  bool read(MatrixTokens tokens, bool is_list) const {
    Findings findings;
    findings.gather(tokens, nullptr, nullptr);
    if (read_with_size(findings)) return true;
    if (std::ranges::none_of(findings.items, [](auto& item) { return is_whole(*item.token); }))
      return false;

    for (const Findings::Item& item : findings.items) {
      if (is_whole(*item.token)) {
        guarded([&] { read_whole(item, findings); });
      } else if (is_list && item.token->kind == Token::group) {
        visitor_.on_fault(item.token->place, "this row belongs to no matrix");
      } else if (!is_explained(item, findings)) {
        note_skipped({item.token, 1}, visitor_);
      }
    }
    return true;
  }

 private:
  void guarded(const std::function<void()>& work) const {
    try {
      work();
    } catch (const MatrixFault& fault) {
      visitor_.on_fault(fault.place, fault.cause);
    }
  }

  /// Whether the numbers are a size or a factor, which the matrix beside them answers for.
  static bool is_explained(const Findings::Item& item, const Findings& findings) {
    const auto near = findings.near(item);
    return std::ranges::any_of(near, [&](const Findings::Item& other) {
      return other.changed_by == item.token ||
             (item.wrapper != nullptr && other.wrapper == item.wrapper && is_whole(*other.token));
    });
  }

  static void refuse_change(const Findings::Item& item) {
    const Token* const changer = item.changed_by;
    if (changer == nullptr) return;
    if (!changer->cause.empty() && changer->kind == Token::sign) {
      throw MatrixFault{changer->place, changer->cause};
    }
    const bool is_factor = holds_numbers(*changer) && changer->depth < 2 && changer != item.token &&
                           !changer->is_dot();
    throw MatrixFault{changer->place,
                      is_factor ? "a number stands before this matrix; multiply it out"
                                : quoted(*changer) + " may change the matrix; give the result"};
  }

  /// The numbers of an item that is not the matrix.
  static GridRow numbers_of(const Token& token) {
    GridRow cells =
        token.kind == Token::group ? grid_row(token) : cells_of({&token, 1}, RowStyle::bracketed);
    std::erase_if(cells, [](const GridCell& cell) { return cell.kind == GridCell::word; });
    return cells;
  }

  void read_whole(const Findings::Item& item, const Findings& findings) const {
    refuse_change(item);
    const Token& group = *item.token;
    const TokenList data = data_in(group);
    const bool is_list =
        !data.empty() && !is_list_of_rows(group) && (!is_tex(group) || group.text == "tabular");
    if (is_list) {
      if (!read(group.inside, true))
        throw MatrixFault{group.place, "these brackets hold no matrix"};
      return;
    }
    // The other arguments of its wrapper.
    GridRow sizes;
    for (const Findings::Item& other : findings.near(item)) {
      if (item.wrapper == nullptr || other.wrapper != item.wrapper || is_whole(*other.token))
        continue;
      std::ranges::copy(numbers_of(*other.token), std::back_inserter(sizes));
    }
    if (is_sparse(group) && !sizes.empty()) return deliver(sparse_grid(group, sizes[0]), sizes);
    if (data.empty() || is_tex(group)) return deliver(labelled_grid(group), sizes);
    if (data.size() == 1 && grid_of(*data[0]).rows.size() > 1)
      return deliver(grid_of(*data[0]), sizes);
    for (const Grid& grid : grids_of_rows(group)) guarded([&] { deliver(grid, sizes); });
  }

  void deliver(const Grid& grid, const GridRow& sizes) const {
    const Matrix matrix = grid.matrix();
    for (const GridCell& size : sizes) {
      if (size.kind == GridCell::number && size.value == std::ssize(matrix)) continue;
      throw MatrixFault{size.place, fmt::format("this is neither an entry nor the size of the "
                                                "{0}x{0} matrix beside it",
                                                matrix.size())};
    }
    visitor_.on_matrix(matrix, grid.rows[0][0].place);
  }

  /// Only TeX's tables may have labels.
  Grid labelled_grid(const Token& group) const {
    Grid grid = grid_of(group);
    if (grid.rows.empty()) throw MatrixFault{group.place, "this matrix is empty"};
    const bool is_table = !group.text.ends_with("matrix") || group.text.ends_with("bordermatrix");
    if (!is_tex(group) || !is_table) return grid;
    const GridRow& top = grid.rows[0];
    const std::size_t words = std::ranges::count(top, GridCell::word, &GridCell::kind);
    if (grid.rows.size() > 2 && words + (top[0].kind == GridCell::empty ? 1 : 0) == top.size()) {
      grid.header_words = words;
      grid.rows.erase(grid.rows.begin());
    }
    if (const auto note = grid.drop_labels()) visitor_.on_note(note->place, note->cause);
    return grid;
  }

  /// Mostly one grid. But where no commas stand between a matrix's rows, they part matrices
  /// (Magma), and several rows in each line belong to matrices that stand side by side (Sage).
  static std::vector<Grid> grids_of_rows(const Token& group) {
    std::vector<GridRow> rows;
    std::vector<bool> follows_comma;
    bool has_comma = false;
    for (const Token& token : group.inside) {
      if (token.kind == Token::group) {
        rows.push_back(token.is_function() ? cells_of({&token, 1}, RowStyle::bracketed)
                                           : grid_row(token));
        if (rows.back().empty()) throw MatrixFault{token.place, "these brackets are empty"};
        follows_comma.push_back(std::exchange(has_comma, false));
      } else if (holds_numbers(token)) {
        throw MatrixFault{token.place, "this entry is in more or fewer brackets than the rows"};
      } else if (token.kind == Token::separator) {
        has_comma = has_comma || token.text == ",";
      } else if (rows.empty() && token.kind == Token::word && names_a_number_type(token.text)) {
        continue;  // The ring, as in Matrix(ZZ, [2,-1], [-1,0]).
      } else if (token.kind != Token::line_end && token.kind != Token::row_end) {
        const GridCell cell = cells_of({&token, 1}, RowStyle::bracketed).at(0);
        throw MatrixFault{cell.place, cell.cause};
      }
    }
    assert(!rows.empty());
    if (rows.size() == 1 || follows_comma[1] || std::ranges::count(follows_comma, true) == 0) {
      return {Grid{rows}};
    }
    std::vector<Grid> grids;
    for (std::size_t start = 0; start < rows.size();) {
      const auto line_of = [&](std::size_t k) { return rows[k][0].place.line; };
      std::size_t abreast = 1;
      while (start + abreast < rows.size() && line_of(start + abreast) == line_of(start)) ++abreast;
      std::size_t end = start + abreast * rows[start].size();
      if (abreast == 1)
        end = std::find(follows_comma.begin() + std::ptrdiff_t(start) + 1, follows_comma.end(),
                        true) -
              follows_comma.begin();
      if (end > rows.size()) return {Grid{rows}};
      grids.resize(grids.size() + abreast);
      for (std::size_t k = start; k < end; ++k) {
        if (abreast > 1 && line_of(k) != line_of(start) + (k - start) / abreast)
          return {Grid{rows}};
        grids[grids.size() - abreast + (k - start) % abreast].rows.push_back(rows[k]);
      }
      start = end;
    }
    return grids;
  }

  static bool is_sparse(const Token& group) {
    return is_list_of_rows(group) && has_kind(group.inside, Token::naming);
  }

  /// {(1, 2) = -1, …}. Python's dictionaries, which have a colon, count from 0.
  static Grid sparse_grid(const Token& group, const GridCell& size) {
    const std::int64_t n = std::clamp<std::int64_t>(size.value, 1, max_body + 1);
    Grid grid{std::vector(n, GridRow(n, {GridCell::number, group.place}))};
    TokenList tokens;
    for (const Token& token : group.inside) {
      if (token.kind != Token::line_end && token.kind != Token::separator) tokens.push_back(&token);
    }
    std::set<std::pair<std::int64_t, std::int64_t>> seen;
    for (std::size_t k = 0; k < tokens.size(); k += 3) {
      const GridRow index = grid_row(*tokens[k]);
      const bool is_entry = k + 2 < tokens.size() && tokens[k + 1]->kind == Token::naming &&
                            holds_numbers(*tokens[k + 2]) && index.size() == 2;
      const int first = is_entry && tokens[k + 1]->text == ":" ? 0 : 1;
      const auto is_inside = [&](const GridCell& cell) {
        return cell.kind == GridCell::number && cell.value >= first && cell.value < n + first;
      };
      if (!is_entry || !std::ranges::all_of(index, is_inside) ||
          !seen.emplace(index[0].value, index[1].value).second) {
        throw MatrixFault{tokens[k]->place, "expected a new cell of the matrix and its entry"};
      }
      grid.rows[index[0].value - first][index[1].value - first] =
          cells_of({tokens[k + 2], 1}, RowStyle::bracketed).at(0);
    }
    return grid;
  }

  /// One row of n² entries, in a call whose other numbers are all n.
  bool read_with_size(const Findings& findings) const {
    if (!findings.has_name) return false;
    const Findings::Item* list = nullptr;
    GridRow entries;
    GridRow sizes;
    for (const Findings::Item& item : findings.items) {
      if (item.token->depth > 1) return false;
      GridRow cells = numbers_of(*item.token);
      if (cells.size() > 2 && list == nullptr) {
        list = &item;
        entries = grid_row(*item.token);
      } else {
        sizes.insert(sizes.end(), cells.begin(), cells.end());
      }
    }
    if (list == nullptr || sizes.empty() || sizes.size() > 2) return false;
    const std::int64_t n = sizes[0].value;
    if (list->wrapper == nullptr && std::ssize(entries) != n * n) return false;
    guarded([&] {
      refuse_change(*list);
      if (n < 0 || std::ssize(entries) != n * n) {
        throw MatrixFault{list->token->place,
                          fmt::format("this list has {} entries, which make no square matrix of "
                                      "the size {} beside it",
                                      entries.size(), n)};
      }
      // R's c(…) fills columns. All systems that give the size first fill rows.
      const bool is_r = list->token->text == "c";
      const bool by_columns = is_r && !findings.says_by_rows;
      Grid grid{std::vector<GridRow>(n)};
      for (std::int64_t k = 0; k < n * n; ++k)
        grid.rows[by_columns ? k % n : k / n].push_back(entries[k]);
      if (!is_r && list == findings.items.data() && !equals_transposed(grid.matrix(), 1)) {
        throw MatrixFault{list->token->place,
                          "this has two readings: the list fills the rows, or the columns; give "
                          "each row in brackets"};
      }
      deliver(grid, sizes);
    });
    return true;
  }

  const MatrixVisitor& visitor_;
};

const Token* first_number(MatrixTokens tokens) {
  for (const Token& token : tokens) {
    if (is_free_number(token)) return &token;
    if (const Token* const inner = is_data(token) ? first_number(token.inside) : nullptr)
      return inner;
  }
  return nullptr;
}

}  // namespace

bool holds_numbers(const MatrixToken& token) {
  return token.kind == Token::number || token.kind == Token::bad || token.depth > 0;
}

void close_group(MatrixToken group, bool in_tex, std::vector<MatrixToken>& outer) {
  assert(group.kind == Token::open);
  group.kind = Token::group;
  auto& inside = group.inside;
  if ((inside.size() == 1 && inside[0].kind != Token::group && group.bracket == '(' &&
       names_a_number_type(group.text)) ||
      (in_tex && group.bracket == '{' && group.text.empty())) {
    std::ranges::move(inside, std::back_inserter(outer));
    return;
  }
  for (const Token& token : inside) {
    if (holds_numbers(token)) group.depth = std::max(group.depth, is_data(token) ? 2 : 1);
  }
  if (group.bracket == 'e'
          ? group.depth > 0 || inside.empty()
          : group.depth > 0 && (is_tex(group) || has_kind(inside, Token::row_end))) {
    group.depth = 2;
  }
  outer.push_back(std::move(group));
}

bool read_bracketed(MatrixTokens tokens, const MatrixVisitor& visitor) {
  return BracketReader(visitor).read(tokens, false);
}

void note_skipped(MatrixTokens tokens, const MatrixVisitor& visitor) {
  if (const Token* const number = first_number(tokens)) {
    visitor.on_note(number->place, quoted(*number) + " is skipped, as part of no matrix");
  }
}

}  // namespace krajewski::cli
