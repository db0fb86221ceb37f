#include "engine/rules/label.hpp"

#include "canon/classes/code.hpp"
#include "engine/rules/partial_reduction.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/symmetric.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace krajewski {
namespace {

using testing_support::random_diagram;

constexpr std::array both_rules{CornerRule::forget, CornerRule::grow};

/// The reference: the matrices of all that reductions make of the diagram, move by move.
void walk(const Diagram& diagram, CornerRule rule, std::set<std::vector<Component>>& seen,
          std::set<Matrix>& matrices) {
  for (const Move& move : reductions(diagram, rule)) {
    if (!seen.insert(tidy(move.result).components()).second) continue;
    matrices.insert(multiplicity_matrix(move.result));
    walk(move.result, rule, seen, matrices);
  }
}

std::set<Matrix> matrices_below(const Diagram& diagram, CornerRule rule) {
  std::set<std::vector<Component>> seen;
  std::set<Matrix> matrices;
  walk(diagram, rule, seen, matrices);
  return matrices;
}

void collect_reductions(PartialReduction& reduction, std::set<Matrix>& matrices) {
  if (!reduction.is_complete()) {
    for (const PartialReduction::Choice choice : reduction.choices()) {
      reduction.take(choice);
      collect_reductions(reduction, matrices);
      reduction.take_back();
    }
  } else if (reduction.is_reachable()) {
    const FlatMatrix small = reduction.pencil().fixed;
    Matrix matrix;
    for (int row = 0; row < small.size; ++row) {
      matrix.emplace_back(small.entries[row].begin(), small.entries[row].begin() + small.size);
    }
    matrices.insert(matrix);
  }
}

std::vector<Diagram> samples(int count, int largest_body, int highest_level) {
  std::mt19937_64 random(2005);
  std::vector<Diagram> diagrams;
  for (int k = 0; k < count; ++k) {
    const int size = 2 + k % (largest_body - 1);
    const Ko ko = size > 2 && random() % 3 == 0 ? Ko::six : Ko::zero;
    diagrams.push_back(random_diagram(random, size, ko, int(random() % (highest_level + 1))));
  }
  return diagrams;
}

void expect_reductions_match_moves(const std::vector<Diagram>& diagrams) {
  for (const Diagram& diagram : diagrams) {
    for (const CornerRule rule : both_rules) {
      PartialReduction reduction(flatten(diagram), rule);
      std::set<Matrix> matrices;
      collect_reductions(reduction, matrices);
      ASSERT_EQ(matrices, matrices_below(diagram, rule)) << diagram << " rule " << int(rule);
    }
  }
}

TEST(PartialReduction, HasTheMatricesThatMovesReach) {
  expect_reductions_match_moves(samples(500, 4, 6));
}

TEST(PartialReduction, GrowsEachCornerOnlyOnce) {
  expect_reductions_match_moves(
      {parse_diagram("6: (1,2)>(1,1)(2,2) (1,2)>(1,3) (1,2)>(3,2) (1,2)>(1,4) (1,2)>(5,2)"),
       parse_diagram("5: (1,2)>(1,3) (1,2)>(4,2) (1,2)>(1,5)(5,2) (1,5)<(1,4)"),
       parse_diagram("5 ko6: (1,2)>(1,3) (1,2)>(4,2) (2,1)<(2,5)(5,1) (1,2)>(1,4)")});
}

TEST(PartialReductionSlow, DISABLED_HasTheMatricesThatMovesReach) {
  expect_reductions_match_moves(samples(10'000, 4, 7));
}

TEST(ReductionSearch, AgreesWithAWalkThroughAllReductions) {
  for (const Diagram& diagram : samples(600, 7, 6)) {
    for (const CornerRule rule : both_rules) {
      const auto is_regular_matrix = [](const Matrix& matrix) { return determinant(matrix) != 0; };
      ASSERT_EQ(ReductionSearch(rule).is_reducible(diagram),
                std::ranges::any_of(matrices_below(diagram, rule), is_regular_matrix))
          << diagram;
    }
  }
}

TEST(ReductionSearch, FindsTheStoredListsIrreducible) {
  for (const auto& list : {testing_support::expected_irreducibles(5),
                           testing_support::expected_irreducibles(6, Ko::six)}) {
    for (const Diagram& diagram : list) ASSERT_EQ(label_of(diagram), Label::i) << diagram;
  }
}

/// The hardest of some thousand random diagrams. Small ones need neither weight nor restarts.
constexpr std::string_view stubborn =
    "16 ko6: (1,12)>(1,14) (2,16)>(2,1) (3,16)>(3,1) (4,2)>(4,5) (5,11)>(5,13) (6,12)>(6,14) "
    "(7,5)>(7,8) (8,3)>(8,4) (9,14)>(9,16) (1,2)>(1,5) (2,6)>(2,8) (3,6)>(3,7) (4,14)>(4,15) "
    "(5,9)>(5,10) (6,13)>(6,15) (7,14)>(7,15) (8,2)>(8,4) (9,10)>(9,11) (1,3)>(1,6) (2,12)>(2,13)";

struct Switch {
  const char* name;
  bool ReductionPrunings::*member;
};

class EachPruning : public testing::TestWithParam<Switch> {};

TEST_P(EachPruning, SavesStepsAndChangesNoAnswer) {
  ReductionPrunings without;
  without.*GetParam().member = false;
  std::vector<Diagram> diagrams = samples(1500, 8, 10);
  if (GetParam().member != &ReductionPrunings::subspace)
    diagrams.push_back(parse_diagram(stubborn));
  for (const CornerRule rule : both_rules) {
    ReductionSearch on(rule, {}, 100 * most_label_steps);
    ReductionSearch off(rule, without, 100 * most_label_steps);
    for (const Diagram& diagram : diagrams) {
      ASSERT_EQ(on.is_reducible(diagram), off.is_reducible(diagram)) << diagram;
    }
    EXPECT_LT(on.steps(), off.steps());
  }
}

INSTANTIATE_TEST_SUITE_P(ReductionSearch, EachPruning,
                         testing::Values(Switch{"subspace", &ReductionPrunings::subspace},
                                         Switch{"matching", &ReductionPrunings::matching},
                                         Switch{"weight", &ReductionPrunings::weight},
                                         Switch{"restarts", &ReductionPrunings::restarts}),
                         [](const auto& tested) { return tested.param.name; });

/// Twenty arrows of a 16x16 body, dealt out over so many rows.
Diagram in_rows(int rows) {
  std::vector<Component> components;
  for (int k = 0; k < 20; ++k) {
    const int from = 1 + k % 15;
    components.push_back(
        {{1 + k % rows, from}, 1, {{1 + k % rows, std::min(16, from + 1 + k / 15)}}});
  }
  return Diagram(16, Ko::zero, components);
}

TEST(ReductionSearch, NeedsFewStepsForLargeRegularShapes) {
  std::vector<Diagram> diagrams = testing_support::symmetric_diagrams(16);
  diagrams.push_back(in_rows(1));
  diagrams.push_back(in_rows(7));
  for (const Diagram& diagram : diagrams) {
    EXPECT_NO_THROW(ReductionSearch(CornerRule::forget, {}, 10'000).is_reducible(diagram))
        << diagram;
  }
  EXPECT_EQ(label_of(diagrams.front()), Label::i);  // Eight disjoint equal arrows.
  EXPECT_EQ(label_of(in_rows(1)), Label::zero);     // A row adds at most 2 to the rank.
  EXPECT_EQ(label_of(in_rows(7)), Label::zero);
}

TEST(ReductionSearch, RefusesPastItsLimit) {
  const Diagram model = parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)");
  ReductionSearch generous(CornerRule::forget);
  ASSERT_FALSE(generous.is_reducible(model));
  EXPECT_FALSE(ReductionSearch(CornerRule::forget, {}, generous.steps()).is_reducible(model));
  EXPECT_THROW(ReductionSearch(CornerRule::forget, {}, generous.steps() - 1).is_reducible(model),
               RunError);
}

}  // namespace
}  // namespace krajewski
