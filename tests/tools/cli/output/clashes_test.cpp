#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(Clashes, TwoOutputsNeverShareAFile) {
  const ScratchFolder folder;
  for (const std::string words : {"-o a --profile a", "-o a --dot ./a", "--plot a --profile a",
                                  "--profile -", "--plot /dev/stdout", "--list i --dot -"}) {
    const Outcome outcome = run_in(folder, "krajewski nets 2 2 " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_TRUE(contains(outcome.err, "would both go to")) << outcome.err;
  }
  EXPECT_TRUE(folder.names().empty());
  EXPECT_EQ(run_in(folder, "krajewski nets 2 2 -o /dev/null --profile /dev/null").status, 0);
}

TEST(Clashes, AnOutputNeverReplacesAnInput) {
  const ScratchFolder folder;
  folder.write("list", "2:\n");
  for (const std::string words :
       {"draw list -o list", "check -o list <list", "merge list -o ./list", "canon list >>list"}) {
    const Outcome outcome = run_in(folder, "krajewski " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_TRUE(contains(outcome.err, "both an input and the output")) << outcome.err;
    EXPECT_EQ(folder.read("list"), "2:\n");
  }
}

}  // namespace
}  // namespace krajewski::testing_support
