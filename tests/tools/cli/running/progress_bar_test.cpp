#include "tools/cli/running/progress_bar.hpp"

#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(ProgressBar, ShowsTheShareAndTheTimeLeftAndFitsTheTerminal) {
  EXPECT_EQ(cli::progress_line({0.5, 75, 4000}, 58),
            "[#####.....]  50.0%  1 min 15 s, about 1 h 6 min left");
  EXPECT_EQ(cli::progress_line({0.99999, 1, std::nullopt}, 10), " 99.9%  1.");
}

TEST(Interruption, EndsARunWithItsStatusAndNoResult) {
  for (const auto& [name, status] : {std::pair{"INT", 130}, {"TERM", 143}}) {
    const Outcome outcome = run_shell(std::string("timeout --preserve-status -k 30 -s ") + name +
                                      " 0.5 krajewski nets 6 7 --threads 1");
    EXPECT_EQ(outcome.status, status);
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(contains(outcome.err, "interrupted")) << outcome.err;
    EXPECT_FALSE(contains(outcome.err, "\r")) << "there is no bar without a terminal";
  }
}

}  // namespace
}  // namespace krajewski::testing_support
