#include "engine/run/job.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>
#include <utility>

namespace krajewski {
namespace {

/// All tasks, in order.
class WholeFeed final : public TaskFeed {
 public:
  WholeFeed(std::size_t tasks, Harvest& total, RunControl& control)
      : tasks_(tasks), total_(total), control_(control) {}

  std::vector<TaskId> take(std::size_t most) override {
    const std::lock_guard lock(mutex_);
    std::vector<TaskId> batch(std::min(most, tasks_ - taken_));
    std::iota(batch.begin(), batch.end(), TaskId(taken_));
    taken_ += batch.size();
    return batch;
  }

  void finish(std::span<const TaskId> tasks, const Harvest& harvest) override {
    const std::lock_guard lock(mutex_);
    total_.absorb(harvest);
    finished_ += tasks.size();
    control_.report(double(finished_) / double(tasks_));
  }

 private:
  std::mutex mutex_;
  std::size_t tasks_;
  std::size_t taken_ = 0;
  std::size_t finished_ = 0;
  Harvest& total_;
  RunControl& control_;
};

}  // namespace

Harvest run_whole(Job& job, RunControl& control) {
  Harvest total = job.empty_harvest();
  control.execute([&] {
    WholeFeed feed(job.plan(control), total, control);
    control.report(0);
    job.run(feed, control);
  });
  total.diagrams.sort();
  job.check(total);
  return total;
}

}  // namespace krajewski
