#include "canon/diagram/characters.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace krajewski {
namespace {

// The least character that needs so many bytes.
constexpr std::array<char32_t, 5> least_of_length = {0, 0, 0x80, 0x800, 0x10000};

bool continues(char byte) {
  return (byte & 0xc0) == 0x80;
}

}  // namespace

Character first_character(std::string_view text) {
  constexpr Character invalid = {replacement_character, 1, false};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return invalid;
  char32_t value = lead & (0x7f >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (!continues(byte)) return invalid;
    value = value << 6 | (byte & 0x3f);
  }
  if (value < least_of_length[length] || !is_character(value)) return invalid;
  return {value, length};
}

void append_utf8(char32_t character, std::string& text) {
  int length = 4;
  while (character < least_of_length[length]) --length;
  const int lead_bits = length == 1 ? 0 : 0xff00 >> length;
  text += static_cast<char>(lead_bits | character >> 6 * (length - 1));
  for (int k = length - 2; k >= 0; --k)
    text += static_cast<char>(0x80 | (character >> 6 * k & 0x3f));
}

std::size_t count_characters(std::string_view text) {
  return text.size() - std::ranges::count_if(text, continues);
}

bool is_character(char32_t value) {
  return value < 0xd800 || (value >= 0xe000 && value <= 0x10ffff);
}

bool is_space(char32_t character) {
  if (character < 0x80) return character == ' ' || (character >= '\t' && character <= '\r');
  return character == 0xa0 || (character >= 0x2000 && character <= 0x200f) || character == 0x202f ||
         character == 0x205f || character == 0x2060 || character == 0x3000 || character == 0xfeff;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty()) {
    const Character first = first_character(text);
    if (!is_space(first.value)) break;
    text.remove_prefix(first.length);
  }
  while (!text.empty()) {
    std::size_t start = text.size() - 1;
    while (start > 0 && text.size() - start < 4 && continues(text[start])) --start;
    const Character last = first_character(text.substr(start));
    if (!is_space(last.value) || start + last.length != text.size()) break;
    text.remove_suffix(last.length);
  }
  return text;
}

}  // namespace krajewski
