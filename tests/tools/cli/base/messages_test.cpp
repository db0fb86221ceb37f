#include "tools/cli/base/messages.hpp"

#include <gtest/gtest.h>

namespace krajewski::cli {
namespace {

TEST(Wording, Plurals) {
  EXPECT_EQ(counted(1, "class"), "1 class");
  EXPECT_EQ(counted(0, "class"), "0 classes");
  EXPECT_EQ(counted(2, "matrix"), "2 matrices");
}

TEST(Wording, DurationsTakeTheUnitThatFits) {
  EXPECT_EQ(duration_text(0.314), "0.31 s");
  EXPECT_EQ(duration_text(59.9), "59 s");
  EXPECT_EQ(duration_text(47 * 3600), "47 h 0 min");
  EXPECT_EQ(duration_text(864e8), "1000000 days");
}

}  // namespace
}  // namespace krajewski::cli
