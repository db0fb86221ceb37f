#include "canon/strategies/strategy.hpp"
#include "tests/support/samples.hpp"
#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(CanonCommand, KeepsTheOrderAndWritesOneLineForEach) {
  std::string input;
  std::string expected;
  for (const Diagram& diagram : expected_irreducibles(4)) {
    input += to_string(diagram) + "\n" + to_string(diagram) + "\n";
    expected += to_string(normal_form(diagram)) + "\n" + to_string(normal_form(diagram)) + "\n";
  }
  const Outcome outcome = run_program({"canon"}, input);
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, expected);
  EXPECT_EQ(outcome.err, "48 diagrams read.\n");
}

TEST(CanonCommand, UniqueKeepsTheFirstOfEachClassUnderEveryStrategy) {
  std::mt19937_64 random(7);
  std::string input;
  std::string expected;
  std::set<std::string> seen;
  for (int k = 0; k < 300; ++k) {
    const Diagram diagram =
        random_diagram(random, 3 + k % 2, k % 5 == 0 ? Ko::six : Ko::zero, k % 7);
    input += to_string(diagram) + "\n" + to_string(random_equivalent(random, diagram)) + "\n";
    const std::string form = to_string(normal_form(diagram));
    if (seen.insert(form).second) expected += form + "\n";
  }
  for (const Strategy& strategy : strategies()) {
    const std::string name(strategy.name);
    const Outcome outcome = run_program({"canon", "--unique", "--canon", name}, input);
    EXPECT_EQ(outcome.status, 0) << name << outcome.err;
    EXPECT_EQ(outcome.out, expected) << name;
  }
}

TEST(CanonCommand, AStrategyRefusesOnlyTheLineThatIsTooLargeForIt) {
  const Outcome outcome = run_program({"canon", "--canon", "brute"}, "16: (1,1)>(1,2)\n2:\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "2:\n");
  EXPECT_TRUE(contains(outcome.err, "<stdin>:1:")) << outcome.err;
}

}  // namespace
}  // namespace krajewski::testing_support
