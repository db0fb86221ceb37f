#include "engine/draw/sheet.hpp"

#include "engine/draw/growth_plot.hpp"

#include <gmock/gmock.h>

namespace krajewski::draw {
namespace {

using testing::HasSubstr;

Sheet sheet_of(decltype(write_svg)& write, std::size_t entries, const Style& style) {
  const std::vector<Entry> list(entries, {Diagram(16)});
  return write(list, style, [](std::string_view) {});
}

TEST(Sheet, GrowsWiderRatherThanTooHighForConverters) {
  const Sheet low = sheet_of(write_svg, 31, {});
  EXPECT_EQ(low.columns, 1U);
  EXPECT_FALSE(low.has_other_columns);
  EXPECT_LE(low.height, most_pixels);
  const Sheet widened = sheet_of(write_svg, 32, {});
  EXPECT_EQ(widened.columns, 2U);
  EXPECT_TRUE(widened.has_other_columns);
  EXPECT_LE(widened.height, most_pixels);
}

TEST(Sheet, KeepsTheColumnsThatWereAskedFor) {
  const Sheet sheet = sheet_of(write_svg, 32, {.columns = 1});
  EXPECT_EQ(sheet.columns, 1U);
  EXPECT_GT(sheet.height, most_pixels);
}

TEST(Sheet, HasNoRowThatIsTooLongForTex) {
  EXPECT_FALSE(sheet_of(write_tikz, 32, {.columns = 16}).has_other_columns);
  const Sheet sheet = sheet_of(write_tikz, 32, {.matrix = true, .columns = 32});
  EXPECT_TRUE(sheet.has_other_columns);
  EXPECT_EQ(sheet.columns, 19U);
}

TEST(Picture, NeedsOneNameForEachIndex) {
  EXPECT_THROW(to_svg(Diagram(2), {.names = {"a"}}), InputError);
  EXPECT_THROW(to_tikz(Diagram(2), {.names = {"a", "b", "c"}}), InputError);
  EXPECT_THAT(to_svg(Diagram(2), {.names = {"a", "<"}}), HasSubstr(">&lt;</text>"));
}

TEST(Plot, LeavesAGapAtZeroAndKeepsTextAsText) {
  const std::string svg = growth_plot("a<b", "c", {{"x&y", {{1, 1}, {2, 0}, {3, 10}}}});
  EXPECT_THAT(svg, HasSubstr("d=\"M76.0 276.0M386.0 48.0\""));
  EXPECT_THAT(svg, HasSubstr("a&lt;b"));
  EXPECT_THAT(svg, HasSubstr("x&amp;y"));
}

}  // namespace
}  // namespace krajewski::draw
