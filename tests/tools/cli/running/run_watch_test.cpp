#include "tools/cli/running/run_watch.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(ProgressBar, ShowsTheShareAndTheTimeLeftAndFitsTheTerminal) {
  EXPECT_EQ(cli::progress_line({0.5, 75, 4000}, 58),
            "[#####.....]  50.0%  1 min 15 s, about 1 h 6 min left");
  EXPECT_EQ(cli::progress_line({0.99999, 1, std::nullopt}, 10), " 99.9%  1.");
}

}  // namespace
}  // namespace krajewski::testing_support
