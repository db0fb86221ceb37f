// The idea: systems differ in what they print around a matrix, and little in the matrix itself. So
// there is no grammar for each. Lines are gathered until their brackets close. What stands before
// "=", ":" or ">" is a name or a prompt. The rest holds whole matrices in brackets
// (matrix_brackets.cpp), or is one row of a matrix (matrix_rows.cpp), or is text.
// Each number that stands free ends as an entry, as the size, in a note or in a fault.
#include "tools/cli/input/matrix_reader.hpp"

#include "canon/diagram/characters.hpp"
#include "engine/lists/csv.hpp"
#include "engine/lists/json.hpp"
#include "tools/cli/input/matrix_brackets.hpp"
#include "tools/cli/input/matrix_rows.hpp"
#include "tools/cli/output/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace krajewski::cli {
namespace {

constexpr std::size_t max_brackets = 64;
constexpr std::size_t max_open_tokens = 1 << 18;

bool is_kind(const MatrixToken& token, std::initializer_list<MatrixToken::Kind> kinds) {
  return std::ranges::count(kinds, token.kind) > 0;
}

bool is_text(const MatrixToken& token) {
  return is_kind(token, {MatrixToken::word, MatrixToken::size}) ||
         (token.kind == MatrixToken::group &&
          (!token.text.empty() ||
           (token.depth == 0 && std::ranges::any_of(token.inside, is_text))));
}

/// The 2 of "2", Mat(2) or matrix(ZZ, [2]), but not of matrix(ZZ, 2), where it is the size.
const MatrixToken* lone_number(const MatrixToken& token) {
  if (token.kind == MatrixToken::number) return &token;
  if (token.is_function() || std::ranges::count_if(token.inside, holds_numbers) != 1)
    return nullptr;
  const MatrixToken& inner = *std::ranges::find_if(token.inside, holds_numbers);
  return token.inside.size() == 1 || inner.kind == MatrixToken::group ? lone_number(inner)
                                                                      : nullptr;
}

/// Reads the lines that are no records of JSON or CSV.
class LineReader {
 public:
  explicit LineReader(const MatrixVisitor& visitor)
      : visitor_{[this, &visitor](const Matrix& matrix, Place place) {
                   has_answered_ = true;
                   rows_.last_size = std::ssize(matrix);
                   visitor.on_matrix(matrix, place);
                 },
                 [this, &visitor](Place place, std::string_view cause) {
                   has_answered_ = true;
                   visitor.on_fault(place, cause);
                 },
                 visitor.on_note},
        rows_(visitor_) {}

  bool is_outside() const { return open_.empty(); }
  bool awaits_rows() const { return !rows_.is_empty() && !rows_.is_complete(); }

  void add_line(std::string_view line, Place place) {
    std::vector<MatrixToken> tokens = matrix_tokens(line, place);
    if (!is_outside() && !tokens.empty() && tokens[0].kind == MatrixToken::naming) {
      tokens.erase(tokens.begin());  // A prompt for more.
    }
    if (starts_afresh(tokens)) end_matrix();
    if (is_outside() && tokens.empty()) {
      const std::string_view content = trimmed(line);
      if (content.empty()) factor_.reset();
      if (content.empty()) rows_.add_gap(RowGatherer::Gap::blank);
      if (content.find_first_of("#%") == 0) rows_.add_gap(RowGatherer::Gap::comment);
      return;
    }
    for (MatrixToken& token : tokens) {
      if (open_.size() > max_brackets || ++held_ > max_open_tokens) {
        return refuse(token.place,
                      fmt::format("this passes the limit of {} open brackets, or of {} "
                                  "numbers and marks in them",
                                  max_brackets, max_open_tokens));
      }
      add(std::move(token));
    }
    if (is_outside()) return read_statement();
    open_.back().inside.push_back({MatrixToken::line_end, place});
    hand_on_long_list();
  }

  void refuse(Place place, std::string_view cause) {
    rows_.finish();
    open_.clear();
    statement_.clear();
    held_ = 0;
    visitor_.on_fault(place, cause);
  }

  void end_matrix() {
    rows_.finish();
    if (is_outside()) return;
    refuse(open_[0].place,
           open_[0].bracket == 'e' ? "this \\begin has no \\end" : "this bracket is not closed");
  }

  /// Returns whether there was a matrix or a fault.
  bool finish() {
    end_matrix();
    if (named_numbers_ == 1 && !has_answered_) {
      visitor_.on_matrix({{named_number_.value}}, named_number_.place);
    } else if (named_numbers_ == 1) {
      note_skipped({&named_number_, 1}, visitor_);
    }
    return has_answered_;
  }

 private:
  /// So that one missing bracket does not spoil the matrices after it.
  bool starts_afresh(MatrixTokens tokens) const {
    const auto is_plain = [](const MatrixToken& token) {
      return token.kind == MatrixToken::open && token.text.empty();
    };
    if (is_outside() || !is_plain(open_.back()) || tokens.size() < 2 || !is_plain(tokens[0]) ||
        !is_plain(tokens[1])) {
      return false;
    }
    const auto inside =
        std::span(open_.back().inside).first(std::min<std::size_t>(open_.back().inside.size(), 8));
    const auto first = std::ranges::find_if(inside, holds_numbers);
    return first != inside.end() && first->depth < 2 && open_[0].bracket != 'e';
  }

  std::vector<MatrixToken>& innermost() { return is_outside() ? statement_ : open_.back().inside; }

  void add(MatrixToken token) {
    if (is_outside()) is_no_list_ = false;
    if (token.kind == MatrixToken::open) return open_.push_back(std::move(token));
    if (token.kind != MatrixToken::close) return innermost().push_back(std::move(token));
    const bool is_end = token.bracket == 'e';
    if (is_outside() || is_end != (open_.back().bracket == 'e')) {
      const std::string cause =
          is_end ? "this \\end has no \\begin" : "this bracket closes nothing";
      return innermost().push_back({MatrixToken::sign, token.place, "", 0, cause});
    }
    MatrixToken group = std::move(open_.back());
    open_.pop_back();
    const bool in_tex = std::ranges::any_of(open_, [](const MatrixToken& outer) {
      return outer.bracket == 'e' || outer.text.starts_with('\\');
    });
    close_group(std::move(group), in_tex, innermost());
  }

  /// A list of matrices may be of any length.
  void hand_on_long_list() {
    if (open_.size() != 1 || held_ < max_open_tokens / 4 || !open_[0].text.empty()) return;
    auto& inside = open_[0].inside;
    is_no_list_ = is_no_list_ || !read_bracketed(inside, visitor_);
    if (is_no_list_) return;
    inside.clear();
    held_ = 0;
  }

  void read_statement() {
    std::vector<MatrixToken> statement = std::exchange(statement_, {});
    const std::optional<MatrixToken> factor = std::exchange(factor_, std::nullopt);
    if (factor && !statement.empty() && statement[0].depth > 1 &&
        (statement[0].bracket == 'e' || factor->kind == MatrixToken::sign)) {
      statement.insert(statement.begin(), *factor);
    }
    held_ = 0;
    MatrixTokens rest = statement;
    bool is_named = false;
    for (;;) {
      const auto mark = std::ranges::find(rest, MatrixToken::naming, &MatrixToken::kind);
      if (mark == rest.end()) break;
      const MatrixTokens name(rest.begin(), mark);
      rest = {mark + 1, rest.end()};
      // Maple puts the name beside the middle row.
      const bool is_beside_row = mark->text == ":=" && rest.size() == 1 &&
                                 rest[0].kind == MatrixToken::group && !rows_.is_complete();
      if (!is_beside_row) rows_.add_heading(name, 0);
      is_named = true;
      // The numbers in the brackets of Out[1] or A(:,:,2) are part of the name.
      const auto is_free = [](const MatrixToken& token) {
        return token.depth == 0 && holds_numbers(token);
      };
      const auto number = std::ranges::find_if(name, is_free);
      if (!read_whole(name) && number != name.end()) note_skipped({number, 1}, visitor_);
    }
    if (read_whole(rest)) return;
    read_line({rest.begin(), rest.end()}, is_named);
    // After "M = -", or TeX's "M = 2", the matrix may follow in the next line.
    const bool ends_in_factor =
        !rest.empty() && (holds_numbers(rest.back()) || rest.back().text == "-");
    if (ends_in_factor && ((is_named && rest.size() <= 2) || rest.front().text.starts_with('\\'))) {
      factor_ = rest.back();
    }
  }

  bool read_whole(MatrixTokens tokens) {
    // The rows above are answered first.
    return read_bracketed(tokens, {[&](const Matrix& matrix, Place place) {
                                     rows_.finish();
                                     visitor_.on_matrix(matrix, place);
                                   },
                                   [&](Place place, std::string_view cause) {
                                     rows_.finish();
                                     visitor_.on_fault(place, cause);
                                   },
                                   visitor_.on_note});
  }

  void read_line(std::vector<MatrixToken> tokens, bool is_named) {
    const auto is_mark = [](const MatrixToken& token) {
      return is_kind(token, {MatrixToken::separator, MatrixToken::row_end});
    };
    while (tokens.size() > 1 && tokens.back().text == ";" &&
           std::ranges::count_if(tokens, is_mark) == 1) {
      tokens.pop_back();  // It ends a statement.
    }
    const auto first = std::ranges::find_if_not(tokens, is_mark);
    if (first == tokens.end()) {
      const auto is_bar = [](const MatrixToken& token) { return token.text == "|"; };
      if (!std::ranges::all_of(tokens, is_bar)) rows_.add_empty_row();
      return;
    }
    if (tokens.size() == 1 && first->is_dot()) return;
    if (tokens.size() == 1 && (is_text(*first) || (is_named && first->depth == 0))) {
      if (const MatrixToken* const number = lone_number(*first)) return add_named(*number);
    }
    if (first->kind == MatrixToken::group && first->text.empty() && first->depth == 1) {
      return read_bracketed_rows(tokens);
    }
    const bool starts_with_text = is_text(*first);
    if (!starts_with_text && std::ranges::none_of(tokens, holds_numbers)) {
      // A rule, which does not end the matrix, unless it has words in it.
      if (std::ranges::any_of(tokens, is_text)) rows_.add_heading(tokens, 0);
      return;
    }
    std::vector<MatrixToken> cells = tokens;
    recognise_spreadsheet_row(cells);
    if (!starts_with_text || is_labelled_row(cells)) return read_bare_rows(cells);

    // A header's words are set off from the margin or from each other, and a title's are not.
    const bool may_be_header =
        !is_named && (first->place.column > 1 || std::ranges::any_of(tokens, is_mark));
    const GridRow header = cells_of(cells, RowStyle::bare);
    const std::size_t words = header.size() > 1
                                  ? std::ranges::count(header, GridCell::word, &GridCell::kind)
                                  : std::ranges::count_if(tokens, is_text);
    rows_.add_heading({first, tokens.end()}, may_be_header ? words : 0);
    note_skipped(tokens, visitor_);
  }

  static bool is_labelled_row(MatrixTokens tokens) {
    const GridRow row = cells_of(tokens, RowStyle::bare);
    const auto count = [&](GridCell::Kind kind) {
      return std::ranges::count(row, kind, &GridCell::kind);
    };
    const auto is_other = [](const MatrixToken& token) {
      return token.kind == MatrixToken::size || (token.depth > 0 && !token.is_function());
    };
    return count(GridCell::word) == 1 && std::ranges::none_of(tokens, is_other) &&
           count(GridCell::number) >= (tokens[0].text.starts_with('[') ? 1 : 2);
  }

  /// "M = 2" is a matrix if the text has no other, and else a remark such as "det = 2".
  void add_named(const MatrixToken& number) {
    if (++named_numbers_ == 2) note_skipped({&named_number_, 1}, visitor_);
    named_number_ = number;
    if (named_numbers_ > 1) note_skipped({&number, 1}, visitor_);
  }

  void read_bracketed_rows(MatrixTokens tokens) {
    for (const MatrixToken& token : tokens) {
      if (is_kind(token, {MatrixToken::separator, MatrixToken::row_end}) || token.is_dot())
        continue;
      GridRow row =
          cells_of(token.depth == 1 ? MatrixTokens(token.inside) : MatrixTokens(&token, 1),
                   RowStyle::bracketed);
      if (token.depth == 0 && row[0].kind == GridCell::number) {
        row[0] = {GridCell::bad, token.place, 0,
                  "this entry is in more or fewer brackets than the rows"};
      }
      for (GridCell& cell : row) {
        if (cell.kind != GridCell::number) cell.kind = GridCell::bad;  // Brackets hold no labels.
      }
      rows_.add_row(std::move(row));
    }
  }

  void read_bare_rows(MatrixTokens tokens) {
    std::size_t added = 0;
    for (auto start = tokens.begin();; ++start) {
      const auto end =
          std::ranges::find(start, tokens.end(), MatrixToken::row_end, &MatrixToken::kind);
      if (GridRow row = cells_of({start, end}, RowStyle::bare); !row.empty()) {
        rows_.add_row(std::move(row));
        ++added;
      }
      if (end == tokens.end()) break;
      start = end;
    }
    if (added > 1 && rows_.is_complete()) rows_.finish();
  }

  MatrixVisitor visitor_;
  RowGatherer rows_;
  std::vector<MatrixToken> open_;       ///< The brackets that are not yet closed, outermost first.
  std::vector<MatrixToken> statement_;  ///< What stands outside them.
  std::size_t held_ = 0;
  bool is_no_list_ = false;  ///< The open bracket holds much, but no matrix.
  std::optional<MatrixToken> factor_;
  MatrixToken named_number_{};
  std::uint64_t named_numbers_ = 0;
  bool has_answered_ = false;
};

bool has_bracket(std::string_view text) {
  return text.find_first_of("[{\\") != text.npos;
}

/// The field of a JSON or CSV record.
void read_field(const Record& record, const MatrixVisitor& visitor) {
  const auto on_matrix = [&](const Matrix& matrix, Place place) {
    if (matrix.size() > 1 || has_bracket(record.text)) return visitor.on_matrix(matrix, place);
    visitor.on_fault(place,
                     "this has two readings: a 1x1 matrix, which needs brackets here, or a "
                     "cell of a table whose header must not say \"matrix\"");
  };
  const MatrixVisitor checked{on_matrix, visitor.on_fault, visitor.on_note};
  LineReader lines(checked);
  Place place = record.place;
  for (std::string_view rest = record.text; !rest.empty(); place = {place.line + 1, 1}) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    lines.add_line(line, place);
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  if (!lines.finish()) visitor.on_fault(record.place, "this field holds no matrix");
}

/// A title may be the one word "matrix", where a header has other columns too.
std::optional<CsvHeader> header_of_matrices(std::string_view line, const Notation& notation) {
  auto header = parse_header(line, notation);
  const auto is_filled = [](const CsvCell& cell) { return !trimmed(cell.text).empty(); };
  if (header && std::ranges::count_if(split_row(line, header->separator).cells, is_filled) < 2) {
    return std::nullopt;
  }
  return header;
}

bool is_a_diagram(std::string_view line) {
  try {
    return looks_like_diagram(line) && parse_diagram(line).level() > 0;
  } catch (const InputError&) {
    return false;
  }
}

/// R heads each element of a list with what would be a 1×1 matrix.
bool heads_an_element(TextReader& text) {
  const std::string line(text.line_ahead());
  return line.starts_with("[[") && line.find_first_not_of(decimal_digits, 2) == line.size() - 2 &&
         text.peek(line.size()) == '\n' &&
         trimmed(text.line_ahead(line.size() + 1).substr(line.size())).starts_with("[,1]");
}

}  // namespace

void read_matrices(TextReader& text, const MatrixVisitor& visitor) {
  static const Notation notation{{"matrix"}, has_bracket, true};
  const ListVisitor records{[&](const Record& record) { read_field(record, visitor); },
                            visitor.on_fault, nullptr};
  LineReader lines(visitor);
  std::optional<CsvHeader> header;
  bool is_list = false;  // One that may be empty.
  Place first_text;
  while (text.peek() != TextReader::end) {
    const Place place = text.place();
    // Between two rows, empty brackets are part of a frame.
    const bool is_frame = lines.awaits_rows() && trimmed(text.line_ahead()).ends_with(" ]");
    if (lines.is_outside() && !is_frame && starts_json(text)) {
      lines.end_matrix();
      header.reset();
      is_list = true;
      if (trimmed(text.line_ahead()) == "{}" || (text.ahead(3) == "{\n}")) {
        while (text.peek() != '}') text.skip(1);  // Mathematica's empty list.
        text.skip(1);
      } else {
        read_json(text, notation, records);
      }
      continue;
    }
    const bool is_heading = heads_an_element(text);
    const std::string_view line = text.line_ahead();
    if (first_text.line == 0 && !trimmed(line).empty()) first_text = place;
    if (line.size() > max_line_bytes) {
      lines.refuse(place, too_long("line"));
    } else if (line.starts_with("%%MatrixMarket")) {
      throw Unreadable("this file is in the Matrix Market format; save the matrix as rows");
    } else if (auto found =
                   lines.is_outside() ? header_of_matrices(line, notation) : std::nullopt) {
      lines.end_matrix();
      if (!found->flaw.empty()) visitor.on_fault(place, found->flaw);
      header = std::move(found);
      is_list = true;
    } else if (header && !is_empty_row(line)) {
      read_row(text, *header, notation, records);
      continue;
    } else if (line == no_matrix_sentence) {
      is_list = true;
    } else if (is_a_diagram(line)) {
      lines.refuse(place, "this is a diagram, not a matrix; leave out --matrix");
    } else if (!is_heading) {
      lines.add_line(line, place);
    }
    text.skip_line();
  }
  if (!lines.finish() && !is_list && first_text.line > 0) {
    visitor.on_fault(first_text, "this text holds no matrix");
  }
}

bool looks_like_matrix(std::string_view text) {
  const bool has_digit = text.find_first_of(decimal_digits) != std::string_view::npos;
  return text.find_first_of("[{&\\") != std::string_view::npos ||
         (has_digit && text.find_first_of(" ,;\t\n(") != std::string_view::npos);
}

}  // namespace krajewski::cli
