#include "engine/run/sorting.hpp"

#include "canon/classes/code.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace krajewski {
namespace {

using Words = std::vector<std::uint64_t>;

TEST(RecordSort, AgreesWithAnOrderedSet) {
  const RunControl control({});
  std::mt19937_64 random(2005);
  for (std::size_t trial = 0; trial < 200; ++trial) {
    const std::size_t width = 1 + trial % max_key_words;
    // Few free bits give long common beginnings, and many repeats.
    Words free_bits(width);
    for (std::uint64_t& bits : free_bits) {
      bits = ~std::uint64_t{0};
      for (std::size_t k = 0; k < trial % 7; ++k) bits &= random();
    }
    Words found;
    std::set<Words> records;
    for (std::size_t count = trial * trial / 10; count > 0; --count) {
      Words record = free_bits;
      for (std::uint64_t& word : record) word &= random();
      found.insert(found.end(), record.begin(), record.end());
      records.insert(record);
    }
    Words expected;
    for (const Words& record : records)
      expected.insert(expected.end(), record.begin(), record.end());
    sort_records(found, width, control);
    ASSERT_TRUE(found == expected) << trial;
  }
}

TEST(RecordSort, SortsLongListsOnAnyThreads) {
  const RunControl control({.threads = 3});
  std::mt19937_64 random(2005);
  Words words(600'000);
  // Most begin alike, so that they are dealt out more than once, and some are repeated.
  for (std::uint64_t& word : words) {
    word = random();
    word &= random();
    word >>= random() % 16 == 0 ? 0 : 40;
  }
  Words expected = words;
  std::ranges::sort(expected);
  expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
  for (const SortOn threads : {SortOn::this_thread, SortOn::all_threads}) {
    Words found = words;
    sort_records(found, 1, control, threads);
    EXPECT_TRUE(found == expected);
  }
}

TEST(RecordSort, CanBeCancelled) {
  std::atomic<bool> cancel = true;
  RunOptions options;
  options.cancel = &cancel;
  Words words(1000);
  EXPECT_THROW(sort_records(words, 1, RunControl(options)), Cancelled);
}

}  // namespace
}  // namespace krajewski
