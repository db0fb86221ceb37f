#include <krajewski/diagram.hpp>
#include <krajewski/version.hpp>

#include "canon/strategies/strategy.hpp"
#include "tests/support/samples.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <unordered_set>

namespace krajewski {
namespace {

using namespace testing_support;

std::vector<Diagram> mixed_diagrams() {
  std::mt19937_64 random(2005);
  std::vector<Diagram> diagrams;
  for (int k = 0; k < 500; ++k) {
    const int size = k % 10 == 0 ? max_body : 3 + k % 3;
    const int level = k % 20 == 0 ? max_arrows : int(random() % 6);
    diagrams.push_back(random_diagram(random, size, k % 7 == 0 ? Ko::six : Ko::zero, level));
    diagrams.push_back(random_equivalent(random, diagrams.back()));
  }
  return diagrams;
}

TEST(Equivalence, LeadsToTheNormalForm) {
  for (const Diagram& diagram : mixed_diagrams()) {
    ASSERT_EQ(relabelled(diagram, equivalence_to_normal_form(diagram)), normal_form(diagram));
  }
}

TEST(Equivalence, TakesEachIndexToItsImage) {
  const Diagram diagram = parse_diagram("3: (1,2)>(1,1)");
  EXPECT_EQ(to_string(relabelled(diagram, {{2, 3, 1}})), "3: (2,3)>(2,2)");
  EXPECT_EQ(to_string(relabelled(diagram, {{2, 3, 1}, true})), "3: (2,2)>(2,3)");
  for (const std::vector<int>& image : {std::vector{1, 2}, {0, 1, 2}, {1, 1, 2}, {1, 2, 3, 4}}) {
    EXPECT_THROW(relabelled(diagram, {image}), InputError);
  }
}

TEST(DiagramOrder, TiesOnlyEqualWritings) {
  std::vector<Diagram> diagrams = mixed_diagrams();
  std::ranges::sort(diagrams);
  for (std::size_t k = 1; k < diagrams.size(); ++k) {
    ASSERT_EQ(diagrams[k - 1] < diagrams[k], diagrams[k - 1] != diagrams[k]);
    ASSERT_FALSE(diagrams[k] < diagrams[k - 1]);
  }
}

TEST(DiagramOrder, IsThatOfTheLists) {
  EXPECT_TRUE(std::ranges::is_sorted(collect(Nets{.size = 3, .max_level = 3})));
}

TEST(DiagramHash, TellsTheseDiagramsApart) {
  const std::vector<Diagram> diagrams = mixed_diagrams();
  const std::set<Diagram> different(diagrams.begin(), diagrams.end());
  std::set<std::size_t> hashes;
  for (const Diagram& diagram : diagrams) hashes.insert(std::hash<Diagram>()(diagram));
  EXPECT_EQ(hashes.size(), different.size());
  EXPECT_EQ(std::unordered_set(diagrams.begin(), diagrams.end()).size(), different.size());
}

TEST(ThisBuild, NamesItsVersionAndStrategies) {
  EXPECT_THAT(version(), testing::MatchesRegex("[0-9]+\\.[0-9]+\\.[0-9]+"));
  EXPECT_EQ(strategy_names().front(), RunOptions().strategy);
  for (const std::string& name : strategy_names()) EXPECT_EQ(find_strategy(name, 3).name, name);
}

}  // namespace
}  // namespace krajewski
