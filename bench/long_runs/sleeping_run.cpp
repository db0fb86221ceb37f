#include "bench/long_runs/sleeping_run.hpp"

#include "engine/run/batches.hpp"
#include "engine/run/scheduler/scheduler.hpp"

#include <sys/prctl.h>

#include <thread>

namespace krajewski::bench {
namespace {

/// Its run() is that of the search, but for what a task does.
class SleepingJob final : public Job {
 public:
  SleepingJob(const Recording& recording, double scale) : recording_(recording), scale_(scale) {
    for (TaskId task = 0; task < recording.all_tasks; ++task) {
      seconds_ += scale * recorded(task).seconds;
      firsts_.push_back(firsts_.back() + recorded(task).diagrams);
    }
  }

  std::string identity() const override { return "sleeping"; }
  Results empty_results() const override { return {{}, list_for(recording_.problem)}; }
  std::size_t plan(RunControl& /*control*/) override { return recording_.all_tasks; }
  std::vector<TaskId> long_tasks() const override { return recording_.long_tasks; }

  void run(TaskFeed& feed, RunControl& control) override {
    times_.start = watch_.lap();
    Baskets baskets(empty_results(), feed, control.threads());
    on_each_thread(control, [&](int thread) {
      // Sharing a core makes a thread wake late. It makes up for that, and for nothing else.
      std::chrono::duration<double> overslept{};
      work_in_batches(feed, control, [&](std::span<const TaskId> batch) {
        // One sleep for the batch: each waking costs time that a working thread would not lose.
        const auto start = std::chrono::steady_clock::now();
        double seconds = 0;
        for (const TaskId task : batch) {
          seconds += scale_ * recorded(task).seconds;
          if (recorded(task).diagrams == 0) continue;
          baskets.fill(thread, [&](DiagramList& list) { add_diagrams(task, list); });
        }
        const auto end = start + std::chrono::duration<double>(seconds) - overslept;
        std::this_thread::sleep_until(end);
        overslept = std::chrono::steady_clock::now() - end;
        baskets.hand_in(batch);
      });
    });
    times_.tasks = watch_.lap();
  }

  SleepingRun measure(const RunOptions& options) {
    times_.ideal = seconds_ / options.threads;
    watch_.lap();
    const Results results = run_whole(recording_.problem, *this, options);
    times_.end = watch_.lap();
    times_.diagrams = results.diagrams.size();
    return times_;
  }

 private:
  const Recording::Task& recorded(TaskId task) const {
    return recording_.tasks[task % recording_.tasks.size()];
  }

  void add_diagrams(TaskId task, DiagramList& list) const {
    const std::size_t words = list.words();
    const auto all = recording_.diagrams.records();
    for (std::size_t k = firsts_[task]; k < firsts_[task + 1]; ++k) {
      list.add_records(all.subspan(k * words % all.size(), words));
    }
  }

  const Recording& recording_;
  double scale_;
  double seconds_ = 0;
  std::vector<std::size_t> firsts_{0};  ///< Where the diagrams of each task begin.
  Stopwatch watch_;
  SleepingRun times_;
};

}  // namespace

SleepingRun run_sleeping(const Recording& recording, int threads, double scale,
                         const std::string& checkpoint) {
  prctl(PR_SET_TIMERSLACK, 1UL);  // The kernel would add 50 microseconds to each sleep.
  // Twenty times as many saves as by default, so that even a short run has some.
  return SleepingJob(recording, scale)
      .measure({.threads = threads, .checkpoint = checkpoint, .checkpoint_seconds = 3});
}

}  // namespace krajewski::bench
