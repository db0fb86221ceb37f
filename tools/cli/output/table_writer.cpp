#include "tools/cli/output/table_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace krajewski::cli {
namespace {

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

void write_table(const Table& table, Output& output, Format format) {
  if (format == Format::text) return write_aligned(table, output);
  RecordWriter records(output, format, table.columns);
  for (const auto& row : table.rows) records.write(row);
}

}  // namespace krajewski::cli
