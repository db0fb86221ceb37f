#include "engine/run/scheduler/ledger.hpp"

#include "tests/engine/run/mock_job.hpp"
#include "tests/support/scratch_folder.hpp"

#include <sys/stat.h>

#include <fstream>
#include <future>
#include <random>

namespace krajewski::testing_support {
namespace {

using Tasks = std::vector<TaskId>;

TEST(Ledger, HandsOutTheOpenTasksOfItsPart) {
  RunControl control(with_threads(1));
  RunState state{{mock_problem, {1, 3}, "mock", 17}};
  state.done.insert(1, 3);
  Ledger ledger(state, list_for(mock_problem), control);
  EXPECT_EQ(ledger.take(2), (Tasks{1, 10}));
  EXPECT_EQ(ledger.take(9), (Tasks{13, 16}));
  EXPECT_EQ(ledger.take(9), Tasks());
}

TEST(Ledger, SpreadsLongTasksOverTheFirstHalf) {
  RunControl control(with_threads(1));
  const Results nothing{{}, list_for(mock_problem)};
  Ledger ledger({{mock_problem, {}, "mock", 12}}, nothing.diagrams, control);
  ledger.start_early(Tasks{9, 11});
  const Tasks first = ledger.take(2);
  EXPECT_EQ(first, (Tasks{0, 9}));
  ledger.finish(first, nothing);
  EXPECT_THROW(ledger.finish(Tasks{11}, nothing), std::logic_error);
  EXPECT_EQ(ledger.take(99), (Tasks{1, 2, 3, 11, 4, 5, 6, 7, 8, 10}));
}

TEST(Ledger, HandsOutEachOpenTaskOnceWhicheverStartEarly) {
  RunControl control(with_threads(1));
  const Results nothing{{}, list_for(mock_problem)};
  std::mt19937_64 random(2005);
  for (int round = 0; round < 300; ++round) {
    RunState state{{mock_problem, {}, "mock", random() % 60}};
    Part& part = state.identity.part;
    part.count = 1 + random() % 3;
    part.index = random() % part.count;
    Tasks open;
    Tasks early;
    for (TaskId task = 0; task < state.identity.tasks; ++task) {
      if (random() % 3 == 0) early.push_back(task);
      if (task % part.count != part.index) continue;
      if (random() % 4 != 0) {
        open.push_back(task);
      } else {
        state.done.insert(task / part.count, task / part.count + 1);
      }
    }
    std::shuffle(early.begin(), early.end(), random);
    Ledger ledger(state, nothing.diagrams, control);
    ledger.start_early(early);
    Tasks all;
    for (Tasks batch; !(batch = ledger.take(1 + random() % 5)).empty();) {
      ledger.finish(batch, nothing);
      all.insert(all.end(), batch.begin(), batch.end());
    }
    std::ranges::sort(all);
    ASSERT_EQ(all, open);
    ASSERT_TRUE(ledger.is_finished());
  }
}

TEST(Ledger, ShrinksTheBatchesOfSeveralRanks) {
  RunControl control(with_threads(1));
  Ledger ledger({{mock_problem, {}, "mock", 1000}}, list_for(mock_problem), control, 4);
  std::vector<std::size_t> sizes;
  while (const std::size_t size = ledger.take(1000).size()) sizes.push_back(size);
  EXPECT_TRUE(std::ranges::is_sorted(sizes, std::greater()));
  EXPECT_LT(sizes.front(), 1000 / 8);
  EXPECT_EQ(sizes[sizes.size() - 8], 1);
}

TEST(Ledger, NoticesALostOrADoubledTask) {
  RunControl control(with_threads(1));
  const Results nothing{{}, list_for(mock_problem)};
  Ledger ledger({{mock_problem, {}, "mock", 2}}, nothing.diagrams, control);
  const Tasks first = ledger.take(1);
  ledger.finish(first, nothing);
  EXPECT_THROW(ledger.finish(first, nothing), std::logic_error);
  EXPECT_THROW(ledger.finish(Tasks{1}, nothing), std::logic_error);
  EXPECT_THROW(ledger.close(), std::logic_error);
}

// A pipe in place of the new state holds up the save until the pipe is opened.
TEST(Ledger, KeepsServingWhileOneThreadSaves) {
  const ScratchFolder folder;
  RunControl control(with_threads(2));
  const RunState state{{mock_problem, {}, "mock", 3}};
  Results found{{}, list_for(mock_problem)};
  Checkpoint checkpoint(folder.path(), state.identity);
  checkpoint.load(found.diagrams, control);
  Ledger ledger(state, found.diagrams, control);
  ledger.keep_in(checkpoint, 0);
  found.diagrams.add(mock_codes()[0], Label::i);
  ledger.finish(ledger.take(1), found);

  const std::string pipe = folder / "krajewski.state.new";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  auto saver = std::async(std::launch::async, [&] { ledger.take(1); });
  while (folder.read("krajewski.diagrams").empty()) std::this_thread::yield();
  const Tasks second = ledger.take(1);
  EXPECT_EQ(second, Tasks{1});
  ledger.finish(second, found);
  const std::ifstream reader(pipe);
  EXPECT_THROW(saver.get(), RunError);
}

TEST(WholeRun, YieldsEachDiagramOnceAndEachCountOnce) {
  MockJob job;
  RunControl control(with_threads(4));
  control.list_bytes = 1000;
  const Results whole = run_whole(job, control);
  EXPECT_EQ(whole.diagrams.size(), 1543);
  EXPECT_EQ(whole.levels.at(0).main_net, 100);
  EXPECT_EQ(whole.levels.at(0).r, 99 * 100 * 199 / 6);
  EXPECT_EQ(text_of(whole), whole_text());
}

}  // namespace
}  // namespace krajewski::testing_support
