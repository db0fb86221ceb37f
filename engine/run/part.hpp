// One of several independent shares of a run.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace krajewski {

/// The tasks whose number leaves the remainder `index` when divided by `count`.
struct Part {
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  /// How many of all `tasks` are its own.
  std::size_t share_of(std::size_t tasks) const { return (tasks + count - 1 - index) / count; }
  friend bool operator==(const Part&, const Part&) = default;
};

/// Reads "I/M". Throws InputError.
Part parse_part(std::string_view text);
std::string part_text(Part part);

}  // namespace krajewski
