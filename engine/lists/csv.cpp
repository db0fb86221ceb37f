#include "engine/lists/csv.hpp"

#include "canon/diagram/characters.hpp"
#include "engine/lists/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace krajewski {
namespace {

constexpr std::string_view separators = ",;\t|";
constexpr int max_row_lines = 32;
constexpr auto npos = std::string_view::npos;

// Reads the text of a cell whose opening quote stands before `at`, and returns the place after it.
std::size_t read_quoted(std::string_view row, std::size_t at, std::string& cell) {
  for (;;) {
    const std::size_t quote = row.find('"', at);
    if (quote == npos) return npos;
    cell += row.substr(at, quote - at);
    if (!row.substr(quote).starts_with("\"\"")) return quote + 1;
    cell += '"';
    at = quote + 2;
  }
}

// A quote that is never closed spoils only its own line, so that the next rows are still read.
std::pair<std::string, CsvRow> row_ahead(TextReader& text, char separator) {
  const std::string line(text.line_ahead());
  const CsvRow first = split_row(line, separator);
  if (first.flaw != CsvRow::open_quote) return {line, first};
  std::size_t length = line.size();
  for (int lines = 1; lines < max_row_lines && text.peek(length) == '\n'; ++lines) {
    const std::string_view longer = text.line_ahead(length + 1);
    length = longer.size();
    const CsvRow row = split_row(longer, separator);
    if (length > max_line_bytes || row.flaw == CsvRow::text_after_quote) break;
    if (row.flaw == CsvRow::none) return {std::string(longer), row};
  }
  return {line, first};
}

// People who type a table leave out the quotes around [[2,-1],[-1,0]].
std::size_t nested_list_length(std::string_view cell) {
  constexpr std::size_t longest = 4096;
  const std::size_t start = cell.find_first_not_of(' ');
  if (start == npos || !cell.substr(start).starts_with("[[")) return 0;
  const std::size_t end = cell.substr(0, longest).find("]]");
  return end < cell.substr(0, longest).find('"') ? end : 0;
}

bool is_filled(const CsvCell& cell) {
  return !trimmed(cell.text).empty();
}

// In a row, '#' may also start the text of a column that stands before the entry.
bool is_comment_row(std::string_view line, const CsvHeader& header) {
  if (!trimmed(line).starts_with('#') || is_spreadsheet_error(line)) return false;
  return header.columns.front().first == 0 ||
         split_row(line, header.separator).cells.size() != header.width;
}

CsvHeader header_of(const CsvRow& row, char separator, const Notation& notation) {
  CsvHeader header{separator, row.cells.size()};
  const auto column_of = [&](std::string_view name) {
    std::optional<std::size_t> found;
    for (std::size_t k = row.cells.size(); k-- > 0;) {
      if (plain_name(row.cells[k].text) != name) continue;
      if (found && std::ranges::count(notation.fields, name) > 0) {
        header.flaw = fmt::format(
            "this header has more than one column \"{}\"; only the first is read", name);
      }
      found = k;
    }
    return found;
  };
  for (const std::string_view field : notation.fields) {
    if (const auto column = column_of(field)) header.columns.emplace_back(*column, field);
  }
  header.n_column = column_of("n");
  header.ko_column = column_of("ko");
  return header;
}

}  // namespace

CsvRow split_row(std::string_view row, char separator) {
  CsvRow result;
  for (std::size_t start = 0; start <= row.size();) {
    std::size_t stop =
        std::min(row.find(separator, start + nested_list_length(row.substr(start))), row.size());
    const std::string_view raw = row.substr(start, stop - start);
    if (!trimmed(raw).starts_with('"')) {
      result.cells.push_back({std::string(raw), start});
    } else {
      CsvCell& cell = result.cells.emplace_back(CsvCell{"", row.find('"', start) + 1});
      const std::size_t after = read_quoted(row, cell.offset, cell.text);
      if (after == npos) return {std::move(result.cells), CsvRow::open_quote};
      stop = std::min(row.find(separator, after), row.size());
      if (!trimmed(row.substr(after, stop - after)).empty()) {
        return {std::move(result.cells), CsvRow::text_after_quote};
      }
    }
    start = stop + 1;
  }
  return result;
}

std::optional<CsvHeader> parse_header(std::string_view line, const Notation& notation) {
  // "#" alone is a usual name for a column of row numbers.
  const std::string start = plain_name(line);
  if (start.starts_with('#') && start.find_first_of(",;") != 1) return std::nullopt;
  const auto is_named = [&](std::string_view field) { return start.find(field) != npos; };
  if (std::ranges::none_of(notation.fields, is_named)) return std::nullopt;  // Nearly all rows.
  std::optional<CsvHeader> widest;
  for (const char separator : separators) {
    const CsvRow row = split_row(line, separator);
    const bool holds_entry = std::ranges::any_of(
        row.cells, [&](const CsvCell& cell) { return notation.looks_like(cell.text); });
    if (holds_entry) return std::nullopt;
    const CsvHeader header = header_of(row, separator, notation);
    if (row.flaw != CsvRow::none || header.columns.empty()) continue;
    if (!widest || header.width > widest->width) widest = header;
  }
  // Entries hold commas, so a single column must not be cut at them.
  if (widest && widest->width == 1) widest->separator = '\0';
  return widest;
}

bool is_empty_row(std::string_view line) {
  if (line.starts_with("```") && line.find_first_of(":([") == npos) return true;
  while (!(line = trimmed(line)).empty()) {
    if (line[0] != '"' && separators.find(line[0]) == npos) return false;
    line.remove_prefix(1);
  }
  return true;
}

bool is_spreadsheet_error(std::string_view text) {
  // The names depend on the language: #NAME?, #WERT!, #¡REF!.
  text = trimmed(text.substr(0, text.find_first_of(separators)));
  return text == "#N/A" || (text.starts_with('#') && text.find(' ') == npos &&
                            (text.ends_with('!') || text.ends_with('?')));
}

void read_row(TextReader& text, const CsvHeader& header, const Notation& notation,
              const ListVisitor& visitor) {
  if (is_comment_row(text.line_ahead(), header)) return text.skip_line();
  const Place start = text.place();
  const auto [source, row] = row_ahead(text, header.separator);
  text.skip(source.size() + 1);
  const auto& cells = row.cells;
  const auto place_of = [&, all = std::string_view(source)](const CsvCell& cell) {
    return start.after(all.substr(0, cell.offset));
  };
  const auto field = [&](std::optional<std::size_t> column) {
    return column && *column < cells.size() ? cells[*column].text : "";
  };

  if (row.flaw != CsvRow::none) {
    return visitor.on_fault(place_of(cells.back()), row.flaw == CsvRow::open_quote
                                                        ? "the quote of this cell is never closed"
                                                        : "text follows this cell's closing quote");
  }
  const auto filled = std::ranges::find_if(
      header.columns, [&](const auto& named) { return !trimmed(field(named.first)).empty(); });
  const auto [column, name] = filled == header.columns.end() ? header.columns.front() : *filled;
  if (is_spreadsheet_error(field(column))) {
    return visitor.on_fault(place_of(cells[column]),
                            fmt::format("this cell holds a spreadsheet's error, not a {}", name));
  }
  const bool has_entry = column > 0 && (notation.looks_like(field(column)) ||
                                        field(column).find_first_of("<>") != npos);
  if (trimmed(cells[0].text).starts_with('#') && !has_entry) return;
  for (std::size_t k = header.width; k < cells.size(); ++k) {
    if (!is_filled(cells[k])) continue;
    return visitor.on_fault(
        place_of(cells[k]),
        fmt::format("this row has more cells than the header's {}; a {} needs quotes around it",
                    header.width, name));
  }
  if (filled == header.columns.end()) {
    return visitor.on_fault(
        start, fmt::format("this row has no {}: its cell in column {} is empty", name, column + 1));
  }
  visitor.deliver({cells[column].text, place_of(cells[column]), name, field(header.n_column),
                   field(header.ko_column)});
}

}  // namespace krajewski
