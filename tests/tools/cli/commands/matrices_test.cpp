#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(MatricesCommand, WritesEachFormat) {
  const auto as = [](const char* format) {
    return run_program({"matrices", "2", "--format", format}).out;
  };
  EXPECT_EQ(as("text"), "[[-2,1],[1,0]]\n");
  EXPECT_EQ(as("jsonl"), "{\"matrix\":[[-2,1],[1,0]],\"n\":2,\"ko\":0,\"det\":-1}\n");
  EXPECT_EQ(as("csv"), "matrix,n,ko,det\n\"[[-2,1],[1,0]]\",2,0,-1\n");
  EXPECT_EQ(as("mathematica"), "{\n{{-2,1},{1,0}}\n}\n");
  EXPECT_TRUE(contains(as("latex"), "$\\begin{pmatrix} -2 & 1 \\\\ 1 & 0 \\end{pmatrix}$"));
  EXPECT_EQ(run_program({"matrices", "6", "--ko", "6", "--count"}).out, "9\n");
}

TEST(MatricesCommand, KeepsItsRepresentativesAndTheirOrder) {
  EXPECT_EQ(run_program({"matrices", "3"}).out,
            "[[0,-1,-1],[-1,0,1],[-1,1,0]]\n"
            "[[0,-1,1],[-1,0,0],[1,0,-2]]\n"
            "[[-2,1,1],[1,-2,0],[1,0,0]]\n"
            "[[0,-1,-1],[-1,2,0],[-1,0,2]]\n");
}

}  // namespace
}  // namespace krajewski::testing_support
