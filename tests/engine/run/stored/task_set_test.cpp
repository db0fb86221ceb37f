#include "engine/run/stored/checkpoint.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <vector>

namespace krajewski {
namespace {

TEST(TaskSet, AgreesWithARowOfFlags) {
  std::mt19937 random(1);
  for (int round = 0; round < 50; ++round) {
    TaskSet set;
    std::vector<char> flags(50);
    for (int step = 0; step < 100; ++step) {
      const std::size_t begin = random() % 40;
      const std::size_t end = begin + random() % 4;
      const bool is_new = begin < end && std::count(&flags[begin], &flags[end], 1) == 0;
      ASSERT_EQ(set.insert(begin, end), is_new);
      if (is_new) std::fill(&flags[begin], &flags[end], 1);
      ASSERT_EQ(set.size(), std::size_t(std::ranges::count(flags, 1)));
      for (std::size_t k = 0; k < 45; ++k) {
        ASSERT_EQ(&flags[set.next_missing(k)], std::find(&flags[k], &flags.back(), 0));
      }
    }
  }
}

}  // namespace
}  // namespace krajewski
