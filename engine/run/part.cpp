#include "engine/run/part.hpp"

#include <krajewski/diagram.hpp>

#include <fmt/core.h>

#include <charconv>

namespace krajewski {
namespace {

constexpr std::uint32_t most_parts = 1'000'000;

}  // namespace

Part parse_part(std::string_view text) {
  const auto read = [](std::string_view digits, std::uint32_t& number) {
    const char* const end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, number);
    return result.ec == std::errc() && result.ptr == end;
  };
  Part part;
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos || !read(text.substr(0, slash), part.index) ||
      !read(text.substr(slash + 1), part.count) || part.count < 1 || part.count > most_parts) {
    throw InputError(fmt::format("a part is I/M, such as 0/16, with M from 1 to {}, not '{}'",
                                 most_parts, text));
  }
  if (part.index >= part.count) {
    throw InputError(fmt::format("there is no part {0}: parts count from 0/{1} to {2}/{1}", text,
                                 part.count, part.count - 1));
  }
  return part;
}

std::string part_text(Part part) {
  return fmt::format("{}/{}", part.index, part.count);
}

}  // namespace krajewski
