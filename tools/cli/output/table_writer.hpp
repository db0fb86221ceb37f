// A small table, as aligned text or as records.
#pragma once

#include "tools/cli/output/records.hpp"

namespace krajewski::cli {

struct Table {
  std::vector<std::string_view> columns;
  std::vector<std::vector<Value>> rows = {};
};

void write_table(const Table& table, Output& output, Format format);

}  // namespace krajewski::cli
