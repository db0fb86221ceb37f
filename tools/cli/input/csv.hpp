// CSV as we write it and as spreadsheets save it.
#pragma once

#include "tools/cli/input/record.hpp"

namespace krajewski::cli {

struct CsvCell {
  std::string text;
  std::size_t offset;  ///< Of its text in the row, in bytes.
};

struct CsvRow {
  enum Flaw { none, open_quote, text_after_quote };

  std::vector<CsvCell> cells;
  Flaw flaw = none;  ///< In the last cell.
};

CsvRow split_row(std::string_view row, char separator);

struct CsvHeader {
  char separator;
  std::size_t width;
  std::vector<std::size_t> diagram_columns;
  std::optional<std::size_t> n_column;
  std::optional<std::size_t> ko_column;
};

/// A header is a line with a cell "diagram", between commas, semicolons, tabs or bars.
std::optional<CsvHeader> parse_header(std::string_view line);

/// Whether the line holds nothing but separators, quotes and spaces.
bool is_empty_row(std::string_view line);

/// Reads the row that starts here, which quotes may continue on later lines.
void read_row(TextReader& text, const CsvHeader& header, const ListVisitor& visitor);

/// Whether the line is a header with this column, in lower case, among others.
bool names_a_column(std::string_view line, std::string_view name);

/// Whether the text starts as a broken formula does, such as "#REF!".
bool is_spreadsheet_error(std::string_view text);

}  // namespace krajewski::cli
