#include "canon/classes/code.hpp"
#include "canon/diagram/writing.hpp"
#include "tests/support/literal.hpp"
#include "tests/support/properties.hpp"

namespace krajewski {
namespace {

using namespace testing_support;

Matrix matrix_of(std::string_view line) {
  return multiplicity_matrix(parse_diagram(line));
}

TEST(PaperFigures, Matrices) {
  EXPECT_EQ(matrix_of("3: (1,2)>(1,3) (3,3)>(3,1)"), (Matrix{{0, 1, -2}, {1, 0, 0}, {-2, 0, 2}}));
  EXPECT_EQ(matrix_of("3: (1,1)>(1,2) (1,1)>(1,2)"), (Matrix{{4, -2, 0}, {-2, 0, 0}, {0, 0, 0}}));
  EXPECT_EQ(matrix_of("3: (1,1)>(1,2)(1,2)"), (Matrix{{2, -2, 0}, {-2, 0, 0}, {0, 0, 0}}));
  EXPECT_EQ(matrix_of("3: (1,2)<(1,1)(1,1)"), (Matrix{{4, -1, 0}, {-1, 0, 0}, {0, 0, 0}}));
  EXPECT_EQ(matrix_of("3: (1,1)>(1,2) (2,2)>(2,1)"), (Matrix{{2, -2, 0}, {-2, 2, 0}, {0, 0, 0}}));
  EXPECT_EQ(matrix_of("3: (1,2)<(1,1)(2,2)"), (Matrix{{2, -1, 0}, {-1, 2, 0}, {0, 0, 0}}));
  EXPECT_EQ(matrix_of("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)"),
            (Matrix{{-2, 1, -2}, {1, 0, 1}, {-2, 1, 0}}));
}

TEST(PaperFigures, Determinants) {
  EXPECT_EQ(
      determinant(matrix_of("3: (1,1)>(1,2) (1,1)>(1,2) (2,3)>(2,1) (3,3)>(3,2) (2,1)>(2,2)")),
      -24);
  EXPECT_EQ(determinant(matrix_of("3: (1,2)>(1,3) (3,3)>(3,1)")), -2);
  EXPECT_EQ(determinant(matrix_of("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)")), -2);
}

TEST(Diagram, MatchesTheSamples) {
  const std::vector<std::string> lines = data_lines("labels.tsv");
  for (const std::string& line : std::span(lines).subspan(1)) {
    SCOPED_TRACE(line);
    const std::vector<std::string> fields = split(line, '\t');
    const Diagram diagram = parse_diagram(fields[0]);
    EXPECT_EQ(to_string(diagram), fields[0]);
    EXPECT_EQ(diagram.level(), std::stoi(fields[2]));
    EXPECT_EQ(determinant(multiplicity_matrix(diagram)), std::stoll(fields[3]));
    EXPECT_EQ(is_connected(diagram), fields[4] == "1");
    EXPECT_EQ(is_orientable(diagram), fields[5] == "1");
  }
}

TEST(Diagram, RefusesWhatTheRulesForbid) {
  const Component arrow{{1, 2}, 1, {{1, 3}}};
  EXPECT_THROW(Diagram(0), InputError);
  EXPECT_THROW(Diagram(max_body + 1), InputError);
  EXPECT_THROW(Diagram(2, Ko::zero, {arrow}), InputError);
  EXPECT_THROW(Diagram(3, Ko::zero, {{{1, 2}, 0, {{1, 3}}}}), InputError);
  EXPECT_THROW(Diagram(3, Ko::zero, {{{1, 2}, 1, {}}}), InputError);
  EXPECT_THROW(Diagram(3, Ko::zero, {{{1, 2}, 1, {{1, 2}}}}), InputError);
  EXPECT_THROW(Diagram(3, Ko::zero, {{{1, 2}, 1, {{2, 3}}}}), InputError);
  EXPECT_THROW(Diagram(3, Ko::six, {{{1, 2}, 1, {{1, 1}}}}), InputError);
  EXPECT_THROW(Diagram(3, Ko::zero, std::vector(max_arrows + 1, arrow)), InputError);
  EXPECT_EQ(Diagram(3, Ko::zero, std::vector(max_arrows, arrow)).level(), max_arrows);
}

TEST(Diagram, ComparesAntiparallelArrowsAfterTransposing) {
  EXPECT_THROW(parse_diagram("3: (1,2)>(1,3) (1,3)>(1,2)"), InputError);
  EXPECT_THROW(parse_diagram("3: (1,2)>(1,3) (3,1)>(2,1)"), InputError);
  EXPECT_NO_THROW(parse_diagram("3: (1,2)>(1,3) (2,1)>(3,1)"));
  EXPECT_NO_THROW(parse_diagram("3 ko6: (1,2)>(1,3) (3,1)>(2,1)"));
  EXPECT_THROW(parse_diagram("3 ko6: (1,2)>(1,3) (2,1)>(3,1)"), InputError);
}

TEST(Determinant, AgreesWithLaplace) {
  for_random_diagrams(9, 20, [](const Diagram& diagram, auto&) {
    RC_ASSERT(determinant(multiplicity_matrix(diagram)) == literal::determinant_of(diagram));
  });
}

TEST(Determinant, IsExactOrRefused) {
  constexpr std::int64_t big = 3'000'000'000;
  EXPECT_EQ(determinant({{big, big - 1}, {big + 1, big}}), 1);
  EXPECT_EQ(determinant({{big, 0}, {0, big}}), big * big);
  EXPECT_THROW(determinant({{2 * big, 0}, {0, big}}), InputError);
  EXPECT_THROW(determinant({{1, 2}}), InputError);
}

TEST(Writing, TidyKeepsTheDiagram) {
  for_random_diagrams(16, 32, [](const Diagram& diagram, auto&) {
    RC_ASSERT(multiplicity_matrix(tidy(diagram)) == multiplicity_matrix(diagram));
    RC_ASSERT(tidy(tidy(diagram)) == tidy(diagram));
    RC_ASSERT(parse_diagram(to_string(diagram)) == diagram);
  });
}

}  // namespace
}  // namespace krajewski
