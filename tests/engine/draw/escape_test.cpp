#include "engine/draw/escape.hpp"

#include <gtest/gtest.h>

namespace krajewski::draw {
namespace {

TEST(Escape, KeepsMarkupOutOfXml) {
  EXPECT_EQ(escape_xml(R"(<a href="x">&amp;)"), "&lt;a href=&quot;x&quot;&gt;&amp;amp;");
  EXPECT_EQ(escape_xml("a\x01\n\xFFz\uFFFF"), "a  \uFFFDz\uFFFD");
}

TEST(Escape, KeepsCommandsOutOfTex) {
  EXPECT_EQ(escape_tex(R"(\input{x} 5% a_b)"), R"(\textbackslash{}input\{x\} 5\% a\_b)");
  EXPECT_EQ(escape_tex("^^5c"), R"(\textasciicircum{}\textasciicircum{}5c)");
}

TEST(Escape, SpellsUnicodeForTex) {
  EXPECT_EQ(escape_tex("M₃(ℂ)"), R"(M$_3${}($\mathbb{C}${}))");
  EXPECT_EQ(escape_tex("Schücker ω"), R"(Sch\"{u}cker $\omega${})");
  EXPECT_EQ(escape_tex("M3\u0304"), R"(M$\overline{\mbox{3}}${})");
  EXPECT_EQ(escape_tex("中"), "{[}U+4E2D]");
}

TEST(Escape, KnowsWhatTexGetsOnlyAsANumber) {
  EXPECT_EQ(utf8(lost_in_tex("a~ℂ3\u0304\u0305ü日\n\xFFж")), "日\uFFFDж");
  EXPECT_EQ(escape_tex("3\u0304\u0305"), escape_tex("3\u0304"));
}

}  // namespace
}  // namespace krajewski::draw
