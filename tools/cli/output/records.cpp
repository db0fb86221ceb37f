#include "tools/cli/output/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace krajewski::cli {
namespace {

ListFormat list_format(Format format) {
  assert(format == Format::jsonl || format == Format::json || format == Format::csv);
  if (format == Format::csv) return ListFormat::csv;
  return format == Format::json ? ListFormat::json : ListFormat::jsonl;
}

void write_aligned(const Table& table, Output& output) {
  std::vector<std::string> lines(table.rows.size() + 1);
  for (std::size_t k = 0; k < table.columns.size(); ++k) {
    std::size_t width = table.columns[k].size();
    for (const auto& row : table.rows) width = std::max(width, row[k].content.size());
    if (k > 0) width += 2;
    lines[0] += fmt::format("{:>{}}", table.columns[k], width);
    for (std::size_t r = 0; r < table.rows.size(); ++r) {
      lines[r + 1] += fmt::format("{:>{}}", table.rows[r][k].content, width);
    }
  }
  for (const std::string& line : lines) output.write_line(line);
}

}  // namespace

RecordWriter::RecordWriter(Output& output, Format format,
                           const std::vector<std::string_view>& columns)
    : output_(output), text_(list_format(format), columns) {
  output_.write(text_.opening());
  output_.close_with(std::string(text_.closing()));
}

void write_table(const Table& table, Output& output, Format format) {
  if (format == Format::text) return write_aligned(table, output);
  RecordWriter records(output, format, table.columns);
  for (const auto& row : table.rows) records.write(row);
}

}  // namespace krajewski::cli
