#include "canon/diagram/characters.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

TEST(Characters, EachReadsBackAsItWasWritten) {
  for (const char32_t value : {0x0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xffff, 0x10000, 0x10ffff}) {
    std::string text;
    append_utf8(value, text);
    const Character read = first_character(text);
    EXPECT_TRUE(read.is_valid && read.value == value && read.length == text.size()) << int(value);
    EXPECT_EQ(count_characters(text), 1);
  }
}

TEST(Characters, OverlongSurrogateAndCutSequencesAreInvalid) {
  for (const char* text :
       {"\xc0\xbe", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x86", "\x80", "\xff"}) {
    EXPECT_FALSE(first_character(text).is_valid);
    EXPECT_EQ(first_character(text).length, 1);
  }
}

TEST(Characters, TrimsEveryKindOfSpace) {
  EXPECT_EQ(trimmed("\u00a0\t à b\u3000\n"), "à b");
  EXPECT_EQ(trimmed("voilà"), "voilà");  // It ends with the byte 0xA0.
  EXPECT_EQ(trimmed(" \u2009"), "");
}

}  // namespace
}  // namespace krajewski
