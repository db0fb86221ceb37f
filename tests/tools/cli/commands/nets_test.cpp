#include "tests/support/samples.hpp"
#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(NetsCommand, PrintsTheTableInEachFormat) {
  const Outcome text = run_program({"nets", "2", "2"});
  EXPECT_EQ(text.out,
            "level  main_net  classes  i  r  zero\n"
            "    1         1        1  1  0     0\n"
            "    2         3        7  0  7     0\n");
  EXPECT_TRUE(contains(text.err, "Complete up to level 2")) << text.err;
  EXPECT_EQ(run_program({"nets", "2", "2", "--format", "csv"}).out,
            "level,main_net,classes,i,r,zero\n1,1,1,1,0,0\n2,3,7,0,7,0\n");
  const Outcome quiet = run_program({"nets", "2", "1", "--format", "jsonl", "--quiet"});
  EXPECT_EQ(quiet.out, "{\"level\":1,\"main_net\":1,\"classes\":1,\"i\":1,\"r\":0,\"zero\":0}\n");
  EXPECT_EQ(quiet.err, "");
}

TEST(NetsCommand, ListsAsManyClassesAsItCounts) {
  const auto levels = expected_nets(4, Ko::six);
  std::uint64_t classes = 0;
  for (int k = 0; k < 3; ++k) classes += levels[k].i + levels[k].zero;
  const Outcome outcome = run_program({"nets", "4", "3", "--ko", "6", "--list", "0i"});
  EXPECT_EQ(lines_of(outcome.out).size(), classes);
  EXPECT_EQ(run_program({"canon", "--unique"}, outcome.out).out, outcome.out);
}

TEST(NetsCommand, PrintsTheSameBytesForAnyThreadCount) {
  const auto list = [](const char* threads) {
    return run_program(
        {"nets", "3", "4", "--list", "ir0", "--format", "csv", "--threads", threads});
  };
  const Outcome one = list("1");
  EXPECT_EQ(one.status, 0);
  EXPECT_TRUE(list("2").out == one.out);
  EXPECT_TRUE(list("16").out == one.out);
}

}  // namespace
}  // namespace krajewski::testing_support
