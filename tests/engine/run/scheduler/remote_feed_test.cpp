#include "engine/run/scheduler/ranks.hpp"

#include "tests/engine/run/mock_job.hpp"

namespace krajewski::testing_support {
namespace {

const std::vector<TaskId> tasks{7};

TEST(RemoteFeed, SendsDiagramsBeforeTheirTasks) {
  RunControl control(with_threads(1));
  RemoteFeed feed(control);
  Results results{{}, list_for(mock_problem)};
  results.diagrams.add(mock_codes()[0], Label::i);
  feed.finish(tasks, results);
  const std::vector<Message> messages = feed.collect();
  ASSERT_EQ(messages.size(), 2);
  EXPECT_EQ(messages[0].topic, Topic::diagrams);
  EXPECT_EQ(words_finished(messages[1].words).tasks, tasks);
}

TEST(RemoteFeed, ReportsNoTaskAfterACancel) {
  RunControl control(with_threads(1));
  RemoteFeed feed(control);
  control.stop();
  EXPECT_THROW(feed.finish(tasks, {{}, list_for(mock_problem)}), Cancelled);
  EXPECT_TRUE(feed.collect().empty());
}

}  // namespace
}  // namespace krajewski::testing_support
