#include "tools/cli/input/csv.hpp"

#include "canon/diagram/characters.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace krajewski::cli {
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

bool is_filled(const CsvCell& cell) {
  return !trimmed(cell.text).empty();
}

}  // namespace

CsvRow split_row(std::string_view row, char separator) {
  CsvRow result;
  for (std::size_t start = 0; start <= row.size();) {
    std::size_t stop = std::min(row.find(separator, start), row.size());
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

std::optional<CsvHeader> parse_header(std::string_view line) {
  if (line.find_first_of("gG") == npos) return std::nullopt;  // Spares nearly all rows the work.
  std::optional<CsvHeader> widest;
  for (const char separator : separators) {
    const CsvRow row = split_row(line, separator);
    CsvHeader header{separator, row.cells.size(), {}, {}, {}};
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      const std::string name = plain_name(row.cells[k].text);
      if (name == "diagram") header.diagram_columns.push_back(k);
      if (name == "n") header.n_column = k;
      if (name == "ko") header.ko_column = k;
    }
    const bool holds_diagram = std::ranges::any_of(
        row.cells, [](const CsvCell& cell) { return looks_like_diagram(cell.text); });
    if (holds_diagram) return std::nullopt;
    if (row.flaw != CsvRow::none || header.diagram_columns.empty()) continue;
    if (!widest || header.width > widest->width) widest = header;
  }
  // Diagrams hold commas, so a single column must not be cut at them.
  if (widest && widest->width == 1) widest->separator = '\0';
  return widest;
}

bool names_a_column(std::string_view line, std::string_view name) {
  if (line.find_first_of("[{\\#%") != npos) return false;
  return std::ranges::any_of(separators, [&](char separator) {
    const std::vector<CsvCell> cells = split_row(line, separator).cells;
    return cells.size() > 1 && std::ranges::any_of(cells, [&](const CsvCell& cell) {
             return plain_name(cell.text) == name;
           });
  });
}

bool is_empty_row(std::string_view line) {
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

void read_row(TextReader& text, const CsvHeader& header, const ListVisitor& visitor) {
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
  const std::size_t column = header.diagram_columns.front();
  if (is_spreadsheet_error(field(column))) {
    return visitor.on_fault(place_of(cells[column]),
                            "this cell holds a spreadsheet's error, not a diagram");
  }
  const bool has_diagram = column > 0 && (looks_like_diagram(field(column)) ||
                                          field(column).find_first_of("<>") != npos);
  if (trimmed(cells[0].text).starts_with('#') && !has_diagram) return;
  for (std::size_t k = header.width; k < cells.size(); ++k) {
    if (!is_filled(cells[k])) continue;
    return visitor.on_fault(
        place_of(cells[k]),
        fmt::format(
            "this row has more cells than the header's {}; a diagram needs quotes around it",
            header.width));
  }
  if (column >= cells.size() || !is_filled(cells[column])) {
    return visitor.on_fault(start, fmt::format("this row has no diagram in column {}", column + 1));
  }
  deliver({cells[column].text, place_of(cells[column]), field(header.n_column),
           field(header.ko_column)},
          visitor);
}

}  // namespace krajewski::cli
