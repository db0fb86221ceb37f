// A fuzzer cannot guess a checksum, and without one nothing after the parser would be reached.
#pragma once

#include "engine/run/stored/sealed_text.hpp"

#include <algorithm>

namespace krajewski::fuzz {

/// The text with each checksum line made right.
inline std::string resealed(std::string_view text) {
  std::string result;
  Checksum checksum;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (line.starts_with("checksum")) {
      result += "checksum " + checksum.text() + "\n";
      checksum = Checksum();
    } else {
      result += line;
      checksum.add(std::as_bytes(std::span(line)));
    }
  }
  return result;
}

}  // namespace krajewski::fuzz
