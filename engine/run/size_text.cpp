#include "engine/run/size_text.hpp"

#include <krajewski/diagram.hpp>

#include <fmt/core.h>

#include <cctype>
#include <charconv>
#include <cmath>

namespace krajewski {
namespace {

constexpr std::string_view units = "KMGT";

}  // namespace

std::size_t parse_size(std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  std::string unit(std::from_chars(text.data(), end, value, std::chars_format::fixed).ptr, end);
  std::erase(unit, ' ');
  for (char& letter : unit) letter = char(std::toupper(static_cast<unsigned char>(letter)));
  if (!unit.empty() && units.find(unit[0]) != std::string_view::npos) {
    value = std::ldexp(value, 10 * int(units.find(unit[0]) + 1));
    unit.erase(0, unit.substr(1) == "IB" ? 2 : 1);
  }
  if ((!unit.empty() && unit != "B") || !(value >= 1 && value < 0x1p62)) {
    throw InputError(fmt::format("'{}' is not a size such as 512M or 20G", text));
  }
  return std::size_t(value);
}

std::string size_text(std::size_t bytes) {
  std::size_t unit = 0;
  const auto rounded = [&] { return std::ceil(std::ldexp(double(bytes), -10 * int(unit + 1))); };
  while (unit + 1 < units.size() && rounded() >= 1024 &&
         (rounded() >= 10240 || std::fmod(rounded(), 1024) == 0))
    ++unit;
  return fmt::format("{:.0f}{}", rounded(), units[unit]);
}

}  // namespace krajewski
