#include <krajewski/rules.hpp>

#include "tests/support/replay.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/symmetric.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

TEST(Reason, ReplaysForRandomDiagrams) {
  std::mt19937_64 random(2005);
  std::map<Label, int> met;
  for (int k = 0; k < 1000; ++k) {
    const int size = k % 50 == 0 ? 16 : 2 + k % 5;
    const Ko ko = size > 2 && k % 3 == 0 ? Ko::six : Ko::zero;
    const CornerRule rule = k % 4 == 0 ? CornerRule::grow : CornerRule::forget;
    const Diagram diagram =
        testing_support::random_diagram(random, size, ko, size == 16 ? 20 : int(random() % 7));
    const Reason reason = explain(diagram, rule);
    ++met[reason.label];
    ASSERT_EQ(testing_support::fault_in(reason, diagram, rule), "") << diagram;
  }
  for (const Label label : {Label::i, Label::r, Label::zero}) EXPECT_GT(met[label], 20) << label;
}

TEST(Reason, ReplaysForSymmetricDiagramsOfTheLargestBody) {
  for (const Diagram& diagram : testing_support::symmetric_diagrams(16)) {
    EXPECT_EQ(testing_support::fault_in(explain(diagram), diagram), "") << diagram;
  }
}

TEST(Reason, GivesTheSimplestKernelVector) {
  EXPECT_EQ(explain(parse_diagram("3: (1,2)>(1,3)")).kernel, (std::vector<std::int64_t>{0, 1, 1}));
  EXPECT_EQ(explain(parse_diagram("2:")).kernel, (std::vector<std::int64_t>{1, 0}));
}

}  // namespace
}  // namespace krajewski
