#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(Dot, GoesBesideTheTable) {
  const ScratchFolder folder;
  const Outcome outcome = run_program({"nets", "2", "2", "--dot", folder / "nets.dot"});
  EXPECT_EQ(outcome.out, run_program({"nets", "2", "2"}).out);
  const std::string dot = folder.read("nets.dot");
  EXPECT_TRUE(contains(dot, R"(m1 [label="(1,1)>(1,2)\ni, det −1")")) << dot;
  EXPECT_TRUE(contains(dot, "m1 -> m4 "));
  EXPECT_TRUE(contains(dot, "[style=dashed]"));
}

TEST(Dot, RefusesWhatCannotBeDrawn) {
  EXPECT_EQ(run_program({"nets", "6", "6", "--dot", "-"}).status, 1);
  for (const std::string words : {"2 2 --main-net", "--clip-net '2: (1,1)>(1,3)' --dot -",
                                  "3 1 --clip-net '2: (1,1)>(1,2)' --dot -", "--dot -",
                                  "2 1 --dot nets.svg", "2 1 --dot - --dot-pictures 'a<b'"}) {
    const Outcome outcome = run_shell("krajewski nets " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_EQ(outcome.out, "");
  }
}

}  // namespace
}  // namespace krajewski::testing_support
