// The conformance tests: every strategy in strategies.def runs through them.
#include "engine/table/class_table.hpp"

#include <krajewski/version.hpp>

#include "tests/support/samples.hpp"
#include "tests/support/symmetric.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <thread>

namespace krajewski {
namespace {

using namespace testing_support;

class Conformance : public testing::TestWithParam<std::string> {
 protected:
  static const Strategy& strategy() { return find_strategy(GetParam(), 1); }

  std::mt19937_64 random{2005};
  StrategyTally tally;
};

bool has_no_symmetry(const Diagram& diagram) {
  std::uint64_t placements = 2;
  for (int k = 0; k < std::popcount(touched_indices(flatten(diagram))); ++k) {
    placements *= diagram.size() - k;
  }
  return class_size(diagram) == placements;
}

TEST_P(Conformance, FindsTheClassesOfTheNormalForm) {
  for (const Shape shape : {Shape{2, Ko::zero, 5}, Shape{3, Ko::zero, 0}, Shape{3, Ko::zero, 3},
                            Shape{3, Ko::six, 5}, Shape{4, Ko::six, 4}, Shape{5, Ko::zero, 3},
                            Shape{4, Ko::zero, 32}, Shape{16, Ko::zero, 20}}) {
    if (shape.size > strategy().largest_body) continue;
    const auto set = make_class_set(strategy(), shape);
    std::set<std::string> seen;
    for (int trial = 0; trial < (shape.level < 10 ? 300 : 20); ++trial) {
      const Diagram diagram = random_diagram(random, shape.size, shape.ko, shape.level);
      const ClassSet::Answer answer = set->insert(flatten(diagram), tally);
      ASSERT_EQ(answer.is_new, seen.insert(to_string(normal_form(diagram))).second) << diagram;
      ASSERT_TRUE(!answer.rigid || has_no_symmetry(diagram)) << diagram;
      ASSERT_FALSE(set->insert(flatten(random_equivalent(random, diagram)), tally).is_new);
    }
  }
}

TEST_P(Conformance, RecognisesSymmetricDiagramsAndForgetsOnClear) {
  for (const int size : {5, 7, 16}) {
    if (size > strategy().largest_body) continue;
    for (const Diagram& diagram : symmetric_diagrams(size)) {
      const auto set = make_class_set(strategy(), {size, Ko::zero, diagram.level()});
      for (int trial = 0; trial < 6; ++trial) {
        if (trial == 4) set->clear();
        const Flat image = flatten(random_equivalent(random, diagram));
        EXPECT_EQ(set->insert(image, tally).is_new, trial % 4 == 0) << diagram;
      }
    }
  }
}

TEST_P(Conformance, ReportsEachClassOnceAmongThreads) {
  std::vector<Diagram> diagrams;
  diagrams.reserve(300);
  while (diagrams.size() < 300) diagrams.push_back(random_diagram(random, 4, Ko::zero, 3));
  const auto set = make_class_set(strategy(), {4, Ko::zero, 3});
  std::atomic<std::size_t> found = 0;
  {
    std::array<std::jthread, 4> threads;
    for (std::jthread& thread : threads) {
      thread = std::jthread([&] {
        StrategyTally own;
        for (const Diagram& each : diagrams) found += set->insert(flatten(each), own).is_new;
      });
    }
  }
  const std::multiset<std::string> classes = classes_of(diagrams);
  EXPECT_EQ(found, std::set(classes.begin(), classes.end()).size());
}

INSTANTIATE_TEST_SUITE_P(Strategies, Conformance, testing::ValuesIn(strategy_names()),
                         [](const auto& named) { return named.param; });

TEST(Strategies, ThatCanTellFindEveryRigidDiagram) {
  std::mt19937_64 random(2005);
  StrategyTally tally;
  for (const std::string& name : strategy_names()) {
    if (!std::set<std::string>{"refine", "nauty", "traces", "bliss", "brute"}.contains(name))
      continue;
    std::array<int, 2> met{};
    for (int trial = 0; trial < 1000; ++trial) {
      const int size = 3 + trial % 3;
      const Diagram diagram =
          random_diagram(random, size, trial % 4 == 0 ? Ko::six : Ko::zero, trial % 7);
      const bool rigid = find_strategy(name, size).canonical(flatten(diagram), tally).rigid;
      ASSERT_EQ(rigid, has_no_symmetry(diagram)) << name << ' ' << diagram;
      ++met[rigid];
    }
    EXPECT_GT(std::min(met[0], met[1]), 150) << name;
  }
}

TEST(Strategies, RefuseWhatTheyCannotDo) {
  EXPECT_EQ(strategies().front().name, RunOptions{}.strategy);
  EXPECT_THROW(find_strategy("guess", 3), InputError);
  EXPECT_THROW(find_strategy("brute", 16), InputError);
}

TEST(Pairwise, CountsTheStepThatDecides) {
  const auto step_between = [](std::string_view first, std::string_view second) {
    const auto set = make_class_set(find_strategy("pairwise", 3), {3, Ko::zero, 2});
    StrategyTally tally;
    set->insert(flatten(parse_diagram(first)), tally);
    set->insert(flatten(parse_diagram(second)), tally);
    return std::ranges::find(tally.decided_by_step, 1U) - tally.decided_by_step.begin() + 1;
  };
  const std::string_view double_arrow = "3: (1,1)>(1,2)(1,2)";
  EXPECT_EQ(step_between(double_arrow, double_arrow), 1);
  EXPECT_EQ(step_between(double_arrow, "3: (1,2)>(1,3) (3,3)>(3,1)"), 2);
  EXPECT_EQ(step_between(double_arrow, "3: (1,2)<(1,1)(1,1)"), 3);
  EXPECT_EQ(step_between(double_arrow, "3: (1,1)>(1,2)(1,3)"), 4);
  EXPECT_EQ(step_between(double_arrow, "3: (2,2)<(2,3)(2,3)"), 5);
}

}  // namespace
}  // namespace krajewski
