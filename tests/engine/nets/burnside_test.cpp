#include "engine/nets/burnside.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

std::string sizes(const Nets& nets) {
  std::string text;
  for (const BigCount& count : main_net_sizes(nets)) text += count.digits + ' ';
  return text;
}

TEST(Burnside, GivesTheExpectedSizes) {
  EXPECT_EQ(sizes({1, 2}), "1 0 0 ");
  EXPECT_EQ(sizes({2, 8}), "1 1 3 3 5 5 7 7 9 ");
  EXPECT_EQ(sizes({3, 8}), "1 2 18 87 394 1414 4497 12450 31350 ");
  EXPECT_EQ(sizes({4, 8}), "1 2 34 410 4757 44886 361182 2502838 15281862 ");
  EXPECT_EQ(sizes({5, 8}), "1 2 39 792 18097 351300 5828808 83329626 1045350469 ");
  EXPECT_EQ(sizes({4, 6, Ko::six}), "1 1 11 56 327 1473 6074 ");
}

TEST(Burnside, StaysExactBeyondSixtyFourBits) {
  // Five arrows touch at most 15 indices, so the two sums, of some 100 bits, must give one answer.
  EXPECT_EQ(sizes({15, 5}), sizes({16, 5}));
  EXPECT_GT(main_net_sizes({16, 20}).back().rounded, 1e30);
}

}  // namespace
}  // namespace krajewski
