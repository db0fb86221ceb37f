// The large inputs that users may bring.
#include "tests/support/samples.hpp"
#include "tests/support/symmetric.hpp"
#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

// Twenty arrows that go round the columns of so many rows.
Diagram twenty_arrows(int rows, int stride) {
  std::vector<Component> arrows;
  for (int k = 0; k < 20; ++k) {
    const int row = k % rows + 1;
    arrows.push_back({{row, k % 16 + 1}, 1, {{row, (k + stride + k / 16) % 16 + 1}}});
  }
  return Diagram(16, Ko::zero, arrows);
}

std::vector<Diagram> large_diagrams() {
  std::vector<Diagram> diagrams = symmetric_diagrams(16);
  for (const int rows : {1, 7}) {
    for (const int stride : {1, 3}) diagrams.push_back(twenty_arrows(rows, stride));
  }
  return diagrams;
}

std::string text_of(const std::vector<Diagram>& diagrams) {
  std::string text;
  for (const Diagram& diagram : diagrams) text += to_string(diagram) + "\n";
  return text;
}

TEST(Limits, CanonKnowsLargeSymmetricDiagramsInAnyWriting) {
  std::mt19937_64 random(16);
  std::vector<Diagram> diagrams = large_diagrams();
  const Outcome first = run_program({"canon"}, text_of(diagrams));
  EXPECT_EQ(lines_of(first.out).size(), diagrams.size()) << first.err;
  for (Diagram& diagram : diagrams) diagram = random_equivalent(random, diagram);
  EXPECT_EQ(run_program({"canon", "--unique"}, text_of(diagrams) + first.out).out, first.out);
}

TEST(Limits, CheckAndDrawAnswerLargeDiagrams) {
  const std::string text = text_of(large_diagrams());
  const Outcome checked = run_program({"check", "--format", "jsonl"}, text);
  EXPECT_EQ(checked.status, 0) << checked.err;
  EXPECT_EQ(lines_of(checked.out).size(), large_diagrams().size());
  for (const char* format : {"text", "svg", "tikz", "xy", "html"}) {
    const Outcome drawn = run_program({"draw", "--format", format}, text);
    EXPECT_EQ(drawn.status, 0) << format << ": " << drawn.err;
  }
}

// The input is 32 MB, twice what the program may allocate.
TEST(LimitsSlow, DISABLED_AMillionLinesStreamInConstantMemory) {
  for (const std::string command : {"canon", "check"}) {
    const Outcome outcome =
        run_shell("(ulimit -d 16000; krajewski " + command + " --format jsonl) " +
                  "< <(yes '3: (1,2)>(1,1) (3,2)>(3,1)(3,1)' 2>&- | head -n 1000000) | wc -l");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.out, "1000000\n");
  }
}

}  // namespace
}  // namespace krajewski::testing_support
