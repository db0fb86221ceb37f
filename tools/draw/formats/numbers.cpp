#include "tools/draw/formats/numbers.hpp"

#include <fmt/core.h>

#include <cmath>

namespace krajewski::draw {

std::string number(double value) {
  const long hundredths = std::lround(std::abs(value) * 100);
  std::string text = (value < 0 && hundredths != 0 ? "-" : "") + std::to_string(hundredths / 100);
  if (hundredths % 100 != 0) text += {'.', static_cast<char>('0' + hundredths / 10 % 10)};
  if (hundredths % 10 != 0) text += static_cast<char>('0' + hundredths % 10);
  return text;
}

std::string signed_text(std::int64_t value) {
  return fmt::format("{}{}", value < 0 ? "−" : "", std::abs(value));
}

std::string tex_point(Point point) {
  return fmt::format("({},{})", number(point.x), number(point.y));
}

}  // namespace krajewski::draw
