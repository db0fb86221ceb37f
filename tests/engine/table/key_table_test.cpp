// These use std::thread, so that ThreadSanitizer sees all synchronisation.
#include "engine/table/key_table.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>
#include <thread>
#include <vector>

namespace krajewski {
namespace {

using Key = std::vector<std::uint64_t>;

class KeyTableOfWidth : public testing::TestWithParam<int> {
 protected:
  /// Keys differ in their last word only, so equality must look at all of a key.
  static Key key(std::uint64_t number) {
    Key words(GetParam(), 7);
    words.back() = number;
    return words;
  }

  std::multiset<Key> contents() {
    std::multiset<Key> keys;
    table.for_each([&](const std::uint64_t* words) { keys.emplace(words, words + GetParam()); });
    return keys;
  }

  KeyTable table{GetParam()};
};

TEST_P(KeyTableOfWidth, AgreesWithAnOrderedSet) {
  std::mt19937_64 random(1);
  std::set<Key> reference;
  for (int trial = 0; trial < 30'000; ++trial) {
    // The range wraps around 0, so it holds the words that mark empty and sealed slots.
    const Key next = key(random() % (trial < 100 ? 10 : 20'000) - 5);
    ASSERT_EQ(table.insert(next.data()), reference.insert(next).second);
  }
  EXPECT_EQ(contents(), std::multiset(reference.begin(), reference.end()));
  EXPECT_GT(table.slots(), reference.size());

  table.clear();
  EXPECT_TRUE(contents().empty());
  for (const Key& each : reference) ASSERT_TRUE(table.insert(each.data()));
}

TEST_P(KeyTableOfWidth, InsertsBatches) {
  Key batch;
  for (int number = 0; number < 3000; ++number) {
    for (const std::uint64_t word : key(number / 3)) batch.push_back(word);
  }
  std::array<bool, 3000> is_new{};
  std::uint64_t probes = 0;
  const std::size_t first = 4 * std::size_t(GetParam());
  table.insert_all(std::span(batch).first(first), is_new.data(), probes);
  table.insert_all(std::span(batch).subspan(first), &is_new[4], probes);
  for (std::size_t k = 0; k < is_new.size(); ++k) ASSERT_EQ(is_new[k], k % 3 == 0) << k;
  EXPECT_EQ(contents().size(), 1000U);
}

TEST_P(KeyTableOfWidth, HoldsTheExpectedKeysWithoutGrowing) {
  for (const std::size_t expected : {39U, 1170U, 37'000U}) {
    KeyTable roomy(GetParam(), expected);
    const std::size_t slots = roomy.slots();
    for (std::size_t k = 0; k < expected; ++k) ASSERT_TRUE(roomy.insert(key(k).data()));
    EXPECT_EQ(roomy.slots(), slots);
  }
}

TEST_P(KeyTableOfWidth, HasOneWinnerForEachKeyWhileItGrows) {
  for (const std::size_t count : {100U, 1000U, 3000U, 60'000U}) {
    table.clear();
    std::vector<std::atomic<int>> wins(count);
    {
      std::array<std::jthread, 8> threads;
      for (std::size_t id = 0; id < threads.size(); ++id) {
        threads[id] = std::jthread([&, id] {
          Key next = key(0);
          for (std::size_t step = 0; step < count; ++step) {
            // Pairs of threads race for the same keys, and the pairs start far apart.
            next.back() = (step + id / 2 * count / 4) % count;
            if (table.insert(next.data())) ++wins[next.back()];
            if (step % 257 == id) std::this_thread::yield();
          }
        });
      }
    }
    for (std::size_t number = 0; number < count; ++number) ASSERT_EQ(wins[number], 1) << number;
    std::size_t kept = 0;
    table.for_each([&](const std::uint64_t* /*key*/) { ++kept; });
    EXPECT_EQ(kept, count);
  }
}

INSTANTIATE_TEST_SUITE_P(Words, KeyTableOfWidth, testing::Values(1, 2, 8));

}  // namespace
}  // namespace krajewski
