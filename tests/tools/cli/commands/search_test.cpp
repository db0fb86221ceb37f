#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(SearchCommand, SaysWhetherTheListIsComplete) {
  const Outcome whole = run_program({"search", "5"});
  EXPECT_EQ(lines_of(whole.out).size(), 1543);
  EXPECT_TRUE(contains(whole.err, "The list is complete")) << whole.err;
  EXPECT_TRUE(contains(run_program({"search", "5", "--max-level", "10"}).err, "list is complete"));
  EXPECT_TRUE(contains(run_program({"search", "5", "--ko", "6"}).err, "odd size is singular"));

  const Outcome cut = run_program({"search", "5", "--max-level", "4", "--count"});
  EXPECT_EQ(cut.out, "942\n");
  EXPECT_TRUE(contains(cut.err, "higher levels were not searched")) << cut.err;
}

TEST(SearchCommand, PassesItsOptionsOn) {
  EXPECT_EQ(run_program({"search", "5", "--connected", "--count"}).out, "1489\n");
  EXPECT_EQ(run_program({"search", "5", "--orientable", "--count"}).out, "922\n");
  EXPECT_EQ(run_program({"search", "5", "--grow-corners", "--count"}).out, "1539\n");
  EXPECT_EQ(run_program({"search", "6", "--ko", "6", "--count"}).out, "68\n");
}

TEST(SearchCommand, VerifyNamesWhatItChecked) {
  const Outcome outcome = run_program({"search", "4", "--max-level", "3", "--verify"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, run_program({"search", "4"}).out);
  for (const char* part : {"confirm all 24", "levels 1 to 3", "the 2 that are not connected",
                           "240 random moves", "classes, all in the list"}) {
    EXPECT_TRUE(contains(outcome.err, part)) << outcome.err;
  }
}

TEST(SearchCommand, TheEnvironmentChoosesTheVectorCode) {
  EXPECT_EQ(run_shell("KRAJEWSKI_SIMD=scalar krajewski search 5").out,
            run_program({"search", "5"}).out);
  const Outcome unknown = run_shell("KRAJEWSKI_SIMD=mmx krajewski search 5");
  EXPECT_EQ(unknown.status, 2);
  EXPECT_TRUE(contains(unknown.err, "KRAJEWSKI_SIMD")) << unknown.err;
}

TEST(SearchCommand, RefusesABodyBeyondExactArithmetic) {
  const Outcome outcome = run_program({"search", "12"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "");
  EXPECT_TRUE(contains(outcome.err, "exact up to 11x11")) << outcome.err;
}

}  // namespace
}  // namespace krajewski::testing_support
