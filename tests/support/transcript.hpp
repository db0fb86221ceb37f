// All that the list reader reports about a file, as text.
#pragma once

#include "engine/lists/list_reader.hpp"

namespace krajewski::testing_support {

/// A line for each diagram ("DIAGRAM", or "DIAGRAM # COMMENT"), each fault ("LINE:COLUMN: CAUSE")
/// and each title ("LINE: title"). The bytes arrive in pieces of `piece`.
inline std::string transcript(std::string_view bytes, std::size_t piece = 4096) {
  std::string log;
  TextReader text([&](std::span<char> buffer) {
    const std::size_t count = bytes.copy(buffer.data(), std::min(piece, buffer.size()));
    bytes.remove_prefix(count);
    return count;
  });
  const auto on_record = [&](const Record& record) {
    const Entry entry = diagram_entry(record);
    log += to_string(entry.diagram) + (entry.comment.empty() ? "" : " # ") + entry.comment + "\n";
  };
  const auto on_fault = [&](Place place, std::string_view cause) {
    log += std::to_string(place.line) + ":" + std::to_string(place.column) + ": ";
    (log += cause) += '\n';
  };
  const auto on_title = [&](Place place) { log += std::to_string(place.line) + ": title\n"; };
  try {
    read_list(text, diagram_notation(), {on_record, on_fault, on_title});
  } catch (const Unreadable& error) {
    (log += error.what()) += '\n';
  }
  return log;
}

}  // namespace krajewski::testing_support
