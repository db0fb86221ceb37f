// JSON Lines and JSON arrays, read one record at a time.
#pragma once

#include "engine/lists/list_reader.hpp"

namespace krajewski {

inline constexpr int max_json_depth = 64;

/// Whether an object, or an array of records, starts in this line. A matrix does not count.
bool starts_json(TextReader& text);

/// Reads that object or array. Its records are objects with one of the notation's fields, or
/// strings.
void read_json(TextReader& text, const Notation& notation, const ListVisitor& visitor);

}  // namespace krajewski
