#include "engine/nets/trunk.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

// Unfinished checkpoints rest on these levels.
TEST(Trunk, KeepsItsLevels) {
  const auto level = [](const Nets& nets) { return trunk_level(nets, main_net_sizes(nets)); };
  EXPECT_EQ(level({3, 3}), 3);
  EXPECT_EQ(level({4, 5}), 3);
  EXPECT_EQ(level({5, 5}), 3);
  EXPECT_EQ(level({5, 6}), 4);
  EXPECT_EQ(level({6, 7}), 4);
  EXPECT_EQ(level({5, 8}), 5);
}

}  // namespace
}  // namespace krajewski
