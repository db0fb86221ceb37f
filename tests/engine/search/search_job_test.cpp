#include "engine/search/search_job.hpp"

#include "engine/run/scheduler/scheduler.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <mutex>
#include <numeric>

namespace krajewski {
namespace {

using Records = std::set<std::vector<std::uint64_t>>;

/// Hands out the given tasks, and notes what had been reported when each was finished.
class ListFeed final : public TaskFeed {
 public:
  explicit ListFeed(std::vector<TaskId> tasks) : tasks_(std::move(tasks)) {}

  std::vector<TaskId> take(std::size_t) override {
    const std::lock_guard lock(mutex_);
    if (next_ == tasks_.size()) return {};
    return {tasks_[next_++]};
  }
  void finish(std::span<const TaskId> tasks, const Results& results) override {
    const std::lock_guard lock(mutex_);
    const DiagramList& list = results.diagrams;
    for (std::size_t k = 0; k < list.size(); ++k) {
      const auto record = list.records().subspan(k * list.words(), list.words());
      reported.emplace(record.begin(), record.end());
    }
    if (on_finish) std::ranges::for_each(tasks, on_finish);
  }

  Records reported;
  std::function<void(TaskId)> on_finish;

 private:
  std::mutex mutex_;
  std::vector<TaskId> tasks_;
  std::size_t next_ = 0;
};

struct Planned {
  Planned(const Search& search, int threads, PruningRules rules = {})
      : job(make_search_job(search, rules)), control({.threads = threads}) {
    control.execute([&] { tasks.resize(job->plan(control)); });
    std::iota(tasks.begin(), tasks.end(), 0);
  }
  void run(ListFeed& feed) {
    control.execute([&] { job->run(feed, control); });
  }

  std::unique_ptr<Job> job;
  RunControl control;
  std::vector<TaskId> tasks;
};

TEST(SearchJob, AFinishedTaskHasReportedAllThatItFindsAlone) {
  for (const Search& search : {Search{5}, Search{8, Ko::six}}) {
    Planned alone(search, 1);
    std::vector<Records> yields;
    Records all;
    for (const TaskId task : alone.tasks) {
      ListFeed feed({task});
      alone.run(feed);
      yields.push_back(feed.reported);
      all.insert(feed.reported.begin(), feed.reported.end());
    }
    EXPECT_EQ(all.size(), count(search));

    Planned together(search, 5);
    ASSERT_EQ(together.tasks, alone.tasks);
    ListFeed feed({together.tasks.rbegin(), together.tasks.rend()});
    feed.on_finish = [&](TaskId task) {
      EXPECT_TRUE(std::ranges::includes(feed.reported, yields[task])) << task;
    };
    together.run(feed);
    EXPECT_EQ(feed.reported, all);
  }
}

// Checkpoints and parts name tasks by number, so a new division needs a new Plan::version.
TEST(SearchJob, TheDivisionChangesOnlyWithTheIdentity) {
  for (const auto& [search, tasks, taken, found] :
       {std::tuple(Search{6}, 254, 100, 824), std::tuple(Search{7}, 5267, 100, 2438),
        std::tuple(Search{8}, 83152, 50, 294), std::tuple(Search{9}, 1925072, 10, 193),
        std::tuple(Search{10, Ko::six}, 669, 100, 1116)}) {
    Planned planned(search, 2);
    EXPECT_TRUE(planned.job->identity().ends_with(" division 1"));
    EXPECT_EQ(planned.tasks.size(), tasks);
    planned.tasks.resize(taken);
    ListFeed feed(planned.tasks);
    planned.run(feed);
    EXPECT_EQ(feed.reported.size(), found);
  }
}

// So tasks of release 1.0, which has no signed loads, and tasks of today can be mixed in one run.
TEST(SearchJob, SignedLoadsLeaveEachTaskItsDiagrams) {
  for (const int size : {6, 7, 8}) {
    Planned with(Search{size}, 1);
    Planned without(Search{size}, 1, {.signed_loads = false});
    ASSERT_EQ(with.tasks, without.tasks);
    std::size_t found = 0;
    for (TaskId task = 0; task < 150; ++task) {
      ListFeed first({task});
      ListFeed second({task});
      with.run(first);
      without.run(second);
      ASSERT_EQ(first.reported, second.reported) << size << ' ' << task;
      found += first.reported.size();
    }
    EXPECT_GT(found, 300);
  }
}

TEST(SearchJob, TheLongTasksAreAFewOfTheLastAndOpenMoreNodes) {
  Planned planned(Search{8}, 1);
  const std::vector<TaskId> long_tasks = planned.job->long_tasks();
  const std::size_t count = planned.tasks.size();
  ASSERT_GT(long_tasks.size(), count / 100);
  EXPECT_LT(long_tasks.size(), count / 50);
  EXPECT_GE(std::ranges::min(long_tasks), count - count / 8);
  EXPECT_LT(std::ranges::max(long_tasks), count);
  const auto nodes_of = [&](std::span<const TaskId> tasks) {
    Profile profile;
    planned.control.profile = &profile;
    ListFeed feed({tasks.begin(), tasks.begin() + 100});
    planned.run(feed);
    planned.control.profile = nullptr;
    std::uint64_t nodes = 0;
    for (auto& [level, figures] : profile.levels) nodes += figures.counts["nodes"];
    return nodes;
  };
  EXPECT_GT(nodes_of(long_tasks), 2 * nodes_of(planned.tasks));
}

TEST(SearchJob, EachSettingHasItsOwnIdentity) {
  std::set<std::string> identities{make_search_job(Search{5}, {.loads = false})->identity(),
                                   make_search_job(Search{5}, {.signed_loads = false})->identity()};
  EXPECT_EQ(identities.size(), 2);
  for (const Search& search :
       {Search{5}, Search{6}, Search{6, Ko::six}, Search{5, Ko::zero, 4},
        Search{.size = 5, .connected = true}, Search{.size = 5, .orientable = true},
        Search{.size = 5, .corner_rule = CornerRule::grow}}) {
    EXPECT_TRUE(identities.insert(make_search_job(search)->identity()).second);
  }
}

TEST(SearchJob, TablesThatForgetLoseNothing) {
  RunControl control({.threads = 3});
  control.memory_bytes = 60'000;
  EXPECT_EQ(run_whole(*make_search_job(Search{5}), control).diagrams.size(), 1543);
}

TEST(SearchJob, TheProfileAccountsForEveryClass) {
  RunControl control({.threads = 2});
  Profile profile;
  control.profile = &profile;
  run_whole(*make_search_job(Search{5}), control);
  for (const auto& [level, classes] : {std::pair(3, 131), std::pair(4, 811), std::pair(5, 601)}) {
    Profile::Level& figures = profile.levels[level];
    const auto& by_clip_level = figures.classes_by_clip_level;
    EXPECT_EQ(std::reduce(by_clip_level.begin(), by_clip_level.end()), classes);
    EXPECT_EQ(figures.counts["non_singular"],
              figures.counts["reducible"] + figures.counts["duplicates"] + classes);
    EXPECT_GT(figures.ratios["table_load"], 0);
  }
  EXPECT_GT(profile.levels[4].seconds["sieve"], 0);
  EXPECT_EQ(profile.busy_seconds.size(), 2);
}

}  // namespace
}  // namespace krajewski
