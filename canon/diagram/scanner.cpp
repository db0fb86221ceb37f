#include "canon/diagram/scanner.hpp"

#include "canon/diagram/characters.hpp"

#include <fmt/format.h>

namespace krajewski {
namespace {

std::string describe_start(std::string_view text) {
  if (text.empty()) return "the end of the line";
  const Character first = first_character(text);
  if (first.value == replacement_character)
    return "a byte that is not UTF-8; save the text as UTF-8";
  if (first.value > ' ' && first.value <= '~') return fmt::format("'{}'", text[0]);
  const std::string name = fmt::format("U+{:04X}", std::uint32_t(first.value));
  return first.value < 0xa0 ? name : fmt::format("'{}' ({})", text.substr(0, first.length), name);
}

}  // namespace

std::size_t Scanner::skip_wider_space() {
  while (position_ < line_.size() && (line_[position_] <= ' ' || line_[position_] > '~')) {
    const Character next = first_character(rest());
    if (!is_space(next.value)) break;
    position_ += next.length;
  }
  return position_;
}

int Scanner::number(std::string_view meaning, int limit) {
  const std::size_t start = skip_space();
  int value = 0;
  while (position_ < line_.size() && line_[position_] >= '0' && line_[position_] <= '9') {
    value = 10 * value + (line_[position_++] - '0');
    if (value > 1'000'000) fail(start, fmt::format("this number is past the limit of {}", limit));
  }
  if (position_ == start) fail_expecting(meaning);
  return value;
}

Ko Scanner::ko_dimension() {
  if (!accept_ko()) return Ko::zero;
  const std::size_t start = skip_space();
  const int value = number("the KO-dimension", 6);
  if (value != 0 && value != 6) fail(start, "the KO-dimension must be 0 or 6");
  return static_cast<Ko>(value);
}

void Scanner::fail_expecting(std::string_view wanted) const {
  fail(position_, fmt::format("expected {}, found {}", wanted, describe_start(rest())));
}

void Scanner::fail(std::size_t position, const std::string& cause) const {
  throw InputError(cause, count_characters(line_.substr(0, position)) + 1);
}

}  // namespace krajewski
