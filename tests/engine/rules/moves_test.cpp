#include <krajewski/rules.hpp>

#include "canon/classes/code.hpp"
#include "tests/support/properties.hpp"

namespace krajewski {
namespace {

using namespace testing_support;
using Lines = std::multiset<std::string>;

Lines results(const std::vector<Move>& moves, MoveKind kind) {
  Lines lines;
  for (const Move& move : moves) {
    if (move.kind == kind) lines.insert(to_string(tidy(move.result)));
  }
  return lines;
}

Lines tidied(std::initializer_list<std::string_view> diagrams) {
  Lines lines;
  for (const std::string_view line : diagrams) lines.insert(to_string(tidy(parse_diagram(line))));
  return lines;
}

TEST(PaperFigures, Erasing) {
  EXPECT_EQ(
      results(erasures(parse_diagram("3: (1,2)<(1,1)(1,1)(2,2) (3,2)>(3,3)")), MoveKind::erase),
      tidied({"3: (1,2)<(1,1)(2,2) (3,2)>(3,3)", "3: (1,2)<(1,1)(1,1) (3,2)>(3,3)",
              "3: (1,2)<(1,1)(1,1)(2,2)"}));
}

TEST(PaperFigures, DoubleArrow) {
  const std::vector<Move> moves = clips(parse_diagram("3: (1,1)>(1,2) (1,1)>(1,2)"));
  EXPECT_EQ(results(moves, MoveKind::clip), tidied({"3: (1,1)>(1,2)(1,2)", "3: (1,2)<(1,1)(1,1)"}));
  EXPECT_EQ(results(moves, MoveKind::forgotten_clip), tidied({"3: (1,1)>(1,2)(2,1)"}));
}

TEST(PaperFigures, Corner) {
  const std::vector<Move> moves = clips(parse_diagram("3: (1,1)>(1,2) (2,2)>(2,1)"));
  EXPECT_EQ(moves.size(), 1U);
  EXPECT_EQ(results(moves, MoveKind::forgotten_clip), tidied({"3: (1,2)<(1,1)(2,2)"}));
}

TEST(PaperFigures, Labels) {
  EXPECT_EQ(
      label_of(parse_diagram("3: (1,1)>(1,2) (1,1)>(1,2) (2,3)>(2,1) (3,3)>(3,2) (2,1)>(2,2)")),
      Label::r);
  EXPECT_EQ(label_of(parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)")), Label::i);
}

TEST(Moves, AClipOntoACornerReducesOnlyIfCornersGrow) {
  const Diagram diagram = parse_diagram("3: (1,2)<(1,1)(2,2) (1,3)>(1,2)");
  const Lines grown = tidied({"3: (1,2)<(1,1)(2,2)(1,3)"});
  EXPECT_EQ(results(clips(diagram), MoveKind::forgotten_clip), grown);
  EXPECT_EQ(results(reductions(diagram, CornerRule::grow), MoveKind::clip), grown);
}

TEST(Moves, TransposingFlipsChiralitiesInKoSix) {
  EXPECT_TRUE(clips(parse_diagram("4 ko6: (1,2)>(1,3) (2,1)>(2,4)")).empty());
  EXPECT_EQ(
      results(clips(parse_diagram("4 ko6: (1,2)>(1,3) (2,4)>(2,1)")), MoveKind::forgotten_clip),
      tidied({"4 ko6: (1,2)>(1,3)(4,2)"}));
}

TEST(Labels, MatchTheSamples) {
  const std::vector<std::string> lines = data_lines("labels.tsv");
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::vector<std::string> fields = split(line, '\t');
    EXPECT_EQ(label_of(parse_diagram(fields[0])), Label(fields[1][0])) << line;
  }
}

TEST(Labels, AreTheSameForEquivalentDiagrams) {
  for_random_diagrams(5, 6, [](const Diagram& diagram, std::mt19937_64& random) {
    RC_ASSERT(label_of(random_equivalent(random, diagram)) == label_of(diagram));
  });
}

}  // namespace
}  // namespace krajewski
