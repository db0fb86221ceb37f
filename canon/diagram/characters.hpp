// The little of Unicode that reading users' text needs.
#pragma once

#include <string>
#include <string_view>

namespace krajewski {

inline constexpr char32_t replacement_character = 0xfffd;

struct Character {
  char32_t value;
  std::size_t length;  ///< In bytes.
  bool is_valid = true;
};

/// Of UTF-8 text that is not empty. A byte that starts no character gives replacement_character.
Character first_character(std::string_view text);
void append_utf8(char32_t character, std::string& text);
std::size_t count_characters(std::string_view text);

/// False for surrogates, and for numbers beyond Unicode.
bool is_character(char32_t value);
/// Any white space, non-breaking and zero-width spaces included.
bool is_space(char32_t character);
/// Without white space at either end.
std::string_view trimmed(std::string_view text);

}  // namespace krajewski
