#include "engine/run/diagram_list.hpp"

#include "tests/engine/run/mock_job.hpp"

#include <random>

namespace krajewski::testing_support {
namespace {

DiagramList with_repeats(int max_level) {
  std::mt19937 random(7);
  DiagramList list(5, Ko::zero, max_level);
  for (int k = 0; k < 3000; ++k) {
    list.add(mock_codes()[random() % mock_codes().size()], k % 3 == 0 ? Label::r : Label::zero);
  }
  return list;
}

// The smallest cap makes thousands of stretches, and so several rounds of merging.
TEST(DiagramList, IsTheSameOnDiskAsInMemory) {
  for (const int max_level : {5, 10, 32}) {
    DiagramList plain = with_repeats(max_level);
    const DiagramList unsorted = plain;
    plain.sort();
    const std::string expected = text_of({{}, plain});
    for (const std::size_t cap : {1, 1000, 20'000}) {
      RunControl control(with_threads(1));
      control.list_bytes = cap;
      DiagramList list(5, Ko::zero, max_level);
      list.add_records(unsorted.records(), control);
      EXPECT_THROW(list.records(), std::logic_error);
      list.sort(control);
      EXPECT_EQ(list.size(), plain.size());
      EXPECT_EQ(text_of({{}, list}), expected) << max_level << " " << cap;
    }
  }
}

TEST(DiagramList, SortingCanBeCancelled) {
  RunControl control(with_threads(1));
  control.stop();
  EXPECT_THROW(with_repeats(5).sort(control), Cancelled);
}

}  // namespace
}  // namespace krajewski::testing_support
