#include <krajewski/matrices.hpp>

#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

using namespace testing_support;

TEST(Realisations, AreTheStoredClassesWithAnEquivalentMatrix) {
  std::mt19937_64 random(2005);
  int searches = 0;
  Realisations realisations(CornerRule::forget, [&](const Search& search) {
    ++searches;
    return collect(search);
  });
  for (const auto& list :
       {expected_irreducibles(3), expected_irreducibles(5), expected_irreducibles(6, Ko::six)}) {
    std::map<Matrix, std::vector<Diagram>> by_matrix;
    for (const Diagram& diagram : list)
      by_matrix[canonical_matrix(multiplicity_matrix(diagram))].push_back(diagram);
    for (const auto& [canonical, diagrams] : by_matrix) {
      const Matrix matrix = multiplicity_matrix(random_equivalent(random, diagrams.front()));
      const std::vector<Diagram> found = realisations.of(matrix).value();
      ASSERT_EQ(classes_of(found), classes_of(diagrams));
      for (const Diagram& diagram : found) ASSERT_EQ(multiplicity_matrix(diagram), matrix);
    }
  }
  EXPECT_EQ(searches, 3);
}

TEST(Realisations, SearchOnlyWhereTheyMustAndCan) {
  Realisations realisations(CornerRule::forget, [](const Search&) -> std::vector<Diagram> {
    throw std::logic_error("searched");
  });
  for (const Matrix& matrix :
       {Matrix{{2, -2}, {-2, 2}}, Matrix{{1, -1}, {-1, 0}}, Matrix{{20, -1}, {-1, 0}}}) {
    EXPECT_EQ(realisations.of(matrix), std::vector<Diagram>{});
  }
  EXPECT_FALSE(realisations.of(
      multiplicity_matrix(parse_diagram("8: (1,1)>(1,2) (3,3)>(3,4) (5,5)>(5,6) (7,7)>(7,8)"))));
  EXPECT_THROW(realisations.of({{0, 1}, {2, 0}}), InputError);
}

TEST(DiagramsOf, FindsTheStandardModel) {
  const Diagram model = parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)");
  EXPECT_TRUE(
      classes_of(diagrams_of(multiplicity_matrix(model))).contains(to_string(normal_form(model))));
}

TEST(DiagramsOf, RefusesWhatItCannotAnswer) {
  const Diagram large = parse_diagram("8: (1,1)>(1,2) (3,3)>(3,4) (5,5)>(5,6) (7,7)>(7,8)");
  EXPECT_THROW(diagrams_of(multiplicity_matrix(large)), RunError);
  for (const Matrix& matrix : {Matrix{}, Matrix{{0, 1}, {1}}, Matrix{{0, 1}}}) {
    EXPECT_THROW(diagrams_of(matrix), InputError);
  }
  EXPECT_EQ(diagrams_of({{INT64_MIN, INT64_MAX}, {INT64_MAX, 0}}), std::vector<Diagram>{});
}

}  // namespace
}  // namespace krajewski
