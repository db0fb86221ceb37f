// Records on their way to an output, and tables as aligned text.
#pragma once

#include "engine/lists/fields.hpp"
#include "tools/cli/base/arguments.hpp"
#include "tools/cli/output/output.hpp"

#include <string>
#include <vector>

namespace krajewski::cli {

/// Writes the CSV header at once. Output::commit() closes a JSON array.
class RecordWriter {
 public:
  RecordWriter(Output& output, Format format, const std::vector<std::string_view>& columns);

  /// One value for each column.
  void write(const std::vector<Value>& values) { output_.write(text_.record(values)); }

 private:
  Output& output_;
  RecordText text_;
};

struct Table {
  std::vector<std::string_view> columns;
  std::vector<std::vector<Value>> rows = {};
};

void write_table(const Table& table, Output& output, Format format);

}  // namespace krajewski::cli
