#include "engine/search/collector.hpp"

#include "engine/run/problem.hpp"

#include <gtest/gtest.h>

namespace krajewski::search {
namespace {

struct FeedThatFailsOnce final : TaskFeed {
  std::vector<TaskId> take(std::size_t /*most*/) override { return {}; }
  void finish(std::span<const TaskId> /*tasks*/, const Results& results) override {
    if (calls++ == 0) throw std::bad_alloc();
    diagrams += results.diagrams.size();
  }

  int calls = 0;
  std::size_t diagrams = 0;
};

TEST(Collector, OneThreadsFailedReportLosesNothingOfAnothers) {
  const Setting setting{Search{2}, {}, 4};
  const RunControl control({.threads = 2});
  FeedThatFailsOnce feed;
  Collector collector(setting, {{}, list_for(setting.search)}, feed, control);
  Tally tally;
  collector.add(1, Partial(flatten(parse_diagram("2: (1,1)>(1,2)"))), tally);
  EXPECT_THROW(collector.finish(std::array<TaskId, 1>{0}), std::bad_alloc);
  collector.finish(std::array<TaskId, 1>{1});
  EXPECT_EQ(feed.diagrams, 1);
}

}  // namespace
}  // namespace krajewski::search
