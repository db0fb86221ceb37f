#include "engine/run/threads.hpp"

#include "engine/run/batches.hpp"
#include "engine/run/scheduler/ledger.hpp"
#include "tests/engine/run/mock_job.hpp"

#include <future>
#include <latch>

namespace krajewski::testing_support {
namespace {

TEST(Execute, HasAllItsThreadsAtOnceEvenBeyondTheCores) {
  const RunControl control(with_threads(9));
  std::latch all_there(9);
  control.execute([&] {
    // They fall asleep in the meantime, and must wake up.
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    control.execute([&] { on_each_thread(control, [&](int) { all_there.arrive_and_wait(); }); });
  });
  EXPECT_TRUE(all_there.try_wait());
}

TEST(Execute, PassesOnWhatAThreadThrows) {
  const RunControl control(with_threads(4));
  const auto fail = [](int thread) {
    if (thread == 2) throw RunError("failed");
  };
  EXPECT_THROW(control.execute([&] { on_each_thread(control, fail); }), RunError);
}

TEST(Alarm, RingsUnlessItIsDestroyedFirst) {
  std::promise<void> rung;
  const Alarm soon(0.001, [&] { rung.set_value(); });
  rung.get_future().wait();
  const Alarm late(1e6, [] { ADD_FAILURE(); });
}

TEST(Batches, GrowAndThenShrinkToSingleTasks) {
  constexpr int threads = 64;
  constexpr std::size_t tasks = 300'000;
  RunControl control(with_threads(threads));
  Ledger ledger({{mock_problem, {}, "mock", tasks}}, list_for(mock_problem), control);
  std::size_t left = tasks;
  std::size_t largest = 0;
  work_in_batches(ledger, control, [&](std::span<const TaskId> batch) {
    EXPECT_LE(batch.size(), std::max<std::size_t>(left / threads / 8, 1));
    largest = std::max(largest, batch.size());
    left -= batch.size();
  });
  EXPECT_EQ(left, 0);
  EXPECT_EQ(largest, 256);
}

TEST(Baskets, HandInTheDiagramsOfAllThreads) {
  RunControl control(with_threads(2));
  const Results empty{{}, list_for(mock_problem)};
  Ledger ledger({{mock_problem, {}, "mock", 1}}, empty.diagrams, control);
  Baskets baskets(empty, ledger, 2);
  for (const int thread : {0, 1}) {
    baskets.fill(thread, [&](DiagramList& list) { list.add(mock_codes()[thread], Label::i); });
  }
  EXPECT_EQ(baskets.hand_in(ledger.take(1)), 2);
  EXPECT_EQ(ledger.close().diagrams.size(), 2);
}

/// Holds up the first call of finish() until it is let go.
struct SlowFeed final : TaskFeed {
  std::vector<TaskId> take(std::size_t /*most*/) override { return {}; }
  void finish(std::span<const TaskId> tasks, const Results& results) override {
    calls.emplace_back(std::vector(tasks.begin(), tasks.end()), results.diagrams.size());
    if (calls.size() > 1) return;
    is_held.count_down();
    is_let_go.wait();
  }

  std::vector<std::pair<std::vector<TaskId>, std::size_t>> calls;
  std::latch is_held{1};
  std::latch is_let_go{1};
};

TEST(Baskets, LeaveTasksToAThreadThatIsReporting) {
  SlowFeed feed;
  Baskets baskets({{}, list_for(mock_problem)}, feed, 2);
  auto first = std::async(std::launch::async, [&] { return baskets.hand_in(std::array{0U}); });
  feed.is_held.wait();
  baskets.fill(1, [](DiagramList& list) { list.add(mock_codes()[0], Label::i); });
  EXPECT_EQ(baskets.hand_in(std::array{1U, 2U}), 0);
  feed.is_let_go.count_down();
  EXPECT_EQ(first.get(), 1);
  EXPECT_EQ(feed.calls, (decltype(feed.calls){{{0}, 0}, {{1, 2}, 1}}));
}

}  // namespace
}  // namespace krajewski::testing_support
