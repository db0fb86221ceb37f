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

}  // namespace
}  // namespace krajewski::testing_support
