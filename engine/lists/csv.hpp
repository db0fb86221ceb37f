// CSV as we write it and as spreadsheets save it.
#pragma once

#include "engine/lists/list_reader.hpp"

namespace krajewski {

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
  /// The columns that may hold an entry, in the order of the notation's fields.
  std::vector<std::pair<std::size_t, std::string_view>> columns = {};
  std::optional<std::size_t> n_column = {};
  std::optional<std::size_t> ko_column = {};
  std::string flaw = {};  ///< To be reported, though the rows can be read.
};

/// A header is a line with one of the notation's fields, between commas, semicolons, tabs or bars.
std::optional<CsvHeader> parse_header(std::string_view line, const Notation& notation);

/// Whether the line holds nothing but separators, quotes and spaces, or is a fence of Markdown.
bool is_empty_row(std::string_view line);

/// Reads the row or comment that starts here. Quotes may continue a row on later lines.
void read_row(TextReader& text, const CsvHeader& header, const Notation& notation,
              const ListVisitor& visitor);

/// Whether the text starts as a broken formula does, such as "#REF!".
bool is_spreadsheet_error(std::string_view text);

}  // namespace krajewski
