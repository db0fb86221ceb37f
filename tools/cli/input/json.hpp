// JSON Lines and JSON arrays, read one record at a time.
#pragma once

#include "tools/cli/input/list_reader.hpp"

namespace krajewski::cli {

/// `source` starts at `place`. Hands its diagram to the visitor, or else the fault.
void deliver_json(std::string_view source, Place place, const ListVisitor& visitor);

inline constexpr int max_json_depth = 64;

/// Whether an object, or an array of records, starts so far ahead. A matrix does not count.
bool starts_json(TextReader& text, std::size_t offset);

/// Reads the object or the array that starts here. Its records are objects with a field "diagram",
/// or strings.
void read_json(TextReader& text, const ListVisitor& visitor);

}  // namespace krajewski::cli
