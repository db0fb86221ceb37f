#include "engine/draw/escape.hpp"
#include "engine/draw/layout.hpp"
#include "engine/draw/sheet.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski::draw {
namespace {

std::string drawn(std::string_view notation, const Style& style = {}) {
  return "\n" + text_picture(parse_diagram(notation), style);
}

TEST(TextPicture, ShowsNamesAndMatrix) {
  EXPECT_EQ(drawn("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)", {.matrix = true, .names = {"ℂ", "ℍ", "M₃"}}),
            R"(
    ℂ     ℍ    M₃
 ℂ  ○──◄──○     ○    ⎛ -2   1  -2 ⎞
                     ⎜            ⎟
 ℍ  ○     ○     ○    ⎜  1   0   1 ⎟
                     ⎜            ⎟
M₃  ○══◄══●     ○    ⎝ -2   1   0 ⎠
)");
}

TEST(TextPicture, TellsParallelArrowsFromAClippedPair) {
  EXPECT_EQ(drawn("2: (1,1)>(1,2) (1,1)>(1,2)"), "\n ╭─►─╮\n○──►──○\n\n○     ○\n");
  EXPECT_EQ(drawn("2: (1,1)>(1,2)(1,2)"), "\n●══►══○\n\n○     ○\n");
  EXPECT_EQ(drawn("2: (1,1)>(1,2)(1,2)(1,2)"), "\n●══►3═○\n\n○     ○\n");
  EXPECT_EQ(drawn("2: (1,1)>(1,2)(1,2) (1,1)>(1,2)"), "\n ╭─►─╮\n●a═►══○\n\n○     ○\n");
}

TEST(TextPicture, LosesNoHeadInACrowd) {
  std::mt19937_64 random(2005);
  for (int k = 0; k < 500; ++k) {
    const Diagram diagram = testing_support::random_diagram(random, 2 + k % 7, Ko::zero, k % 33);
    const std::u32string picture = code_points(text_picture(diagram, {.transposed = k % 2 == 0}));
    const auto is_head = [](char32_t glyph) {
      return std::u32string_view(U"◄►▲▼◁▷△▽").find(glyph) != std::string::npos;
    };
    ASSERT_EQ(std::ranges::count_if(picture, is_head),
              std::ssize(lay_out(diagram, k % 2 == 0).strokes))
        << diagram;
  }
}

TEST(Pictures, DifferForDifferentClasses) {
  std::set<std::string> texts;
  std::set<std::string> shapes;
  const std::vector<Diagram> diagrams = collect(Nets{.size = 3, .max_level = 4});
  for (const Diagram& diagram : diagrams) {
    texts.insert(text_picture(diagram, {}));
    const std::string svg = to_svg(diagram, {.captions = false});
    shapes.insert(svg.substr(svg.find("</title>")));
  }
  EXPECT_EQ(texts.size(), diagrams.size());
  EXPECT_EQ(shapes.size(), diagrams.size());
}

}  // namespace
}  // namespace krajewski::draw
