// A batch is long enough that the feed is never the bottleneck, and takes only a small share of
// what is left, so that the threads end together: guided self-scheduling (Polychronopoulos and
// Kuck, 1987).
#include "engine/run/batches.hpp"

#include <tbb/task_group.h>

#include <algorithm>
#include <exception>
#include <utility>

namespace krajewski {

void on_each_thread(const RunControl& control, const std::function<void(int thread)>& work) {
  tbb::task_group threads;
  for (int thread = 0; thread < control.threads(); ++thread) {
    threads.run([&work, thread] { work(thread); });
  }
  threads.wait();
}

double work_in_batches(TaskFeed& feed, const RunControl& control,
                       const std::function<void(std::span<const TaskId>)>& work) {
  constexpr std::size_t most_in_a_batch = 256;
  // Tasks differ a thousandfold in cost, so a batch may take far longer than the mean promises.
  constexpr std::size_t batches_in_a_share = 8;
  const double batch_seconds = std::min(0.002 * control.threads(), control.seconds_per_batch);
  double busy = 0;
  std::size_t done = 0;
  while (!tbb::is_current_task_group_canceling()) {
    const double fitting = batch_seconds * double(done) / std::max(busy, 1e-9);
    const std::size_t most =
        std::min({std::size_t(std::min(fitting, double(most_in_a_batch))), done,
                  feed.tasks_left() / control.threads() / batches_in_a_share});
    const std::vector<TaskId> batch = feed.take(std::max<std::size_t>(most, 1));
    if (batch.empty()) break;
    Stopwatch watch;
    work(batch);
    busy += watch.lap();
    done += batch.size();
  }
  return busy;
}

Baskets::Baskets(const Results& empty, TaskFeed& feed, int threads)
    : feed_(feed), gathered_(empty) {
  for (int thread = 0; thread < threads; ++thread) baskets_.emplace_back(empty.diagrams);
}

std::size_t Baskets::hand_in(std::span<const TaskId> tasks) {
  std::unique_lock lock(mutex_);
  // If the feed stalls, so must the threads, or their baskets would outgrow the memory.
  has_room_.wait(lock, [&] { return !is_reporting_ || waiting_batches_ < 4 * baskets_.size(); });
  waiting_tasks_.insert(waiting_tasks_.end(), tasks.begin(), tasks.end());
  ++waiting_batches_;
  if (std::exchange(is_reporting_, true)) return 0;
  std::size_t count = 0;
  std::exception_ptr error;
  while (!error && std::exchange(waiting_batches_, 0) > 0) {
    const std::vector<TaskId> own = std::exchange(waiting_tasks_, {});
    lock.unlock();
    has_room_.notify_all();
    try {
      count += report(own);
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
  }
  is_reporting_ = false;
  has_room_.notify_all();
  if (error) std::rethrow_exception(error);
  return count;
}

// The tasks were finished before this sweep, so it meets every diagram that they skipped.
std::size_t Baskets::report(std::span<const TaskId> tasks) {
  for (Basket& basket : baskets_) {
    const std::lock_guard lock(basket.mutex);
    if (basket.diagrams.records().empty()) continue;
    gathered_.diagrams.add_records(basket.diagrams.records());
    basket.diagrams.clear();
  }
  feed_.finish(tasks, gathered_);
  const std::size_t count = gathered_.diagrams.size();
  // Only now: after a failure above, another thread may still report the tasks that found these.
  gathered_.diagrams.clear();
  return count;
}

void Baskets::while_idle(const std::function<void()>& work) {
  std::vector<std::unique_lock<std::mutex>> locks;
  locks.reserve(baskets_.size());
  for (Basket& basket : baskets_) locks.emplace_back(basket.mutex);
  work();
}

}  // namespace krajewski
