// The threads of a job whose tasks each run on one thread: how they take tasks, and how they hand
// in what they find. The search and the benchmark of the scheduler share this code.
#pragma once

#include "engine/run/job.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>

namespace krajewski {

/// Calls `work` once for each number below control.threads(), side by side as far as there are
/// threads. Call it inside RunControl::execute.
void on_each_thread(const RunControl& control, const std::function<void(int thread)>& work);

/// One thread's loop: it takes batches until the feed is empty or another thread has thrown.
/// `work` must run a batch and hand it in. Returns the seconds spent in that.
double work_in_batches(TaskFeed& feed, const RunControl& control,
                       const std::function<void(std::span<const TaskId>)>& work);

/// The new diagrams of each thread, on their way to the feed. A task may skip a diagram that
/// another thread has just put into a shared table. So tasks are handed in only together with the
/// new diagrams of all threads.
class Baskets {
 public:
  Baskets(const Results& empty, TaskFeed& feed, int threads);

  /// Calls add(list), which must both ask the shared table and list the diagram if it is new.
  template <class Add>
  void fill(int thread, Add add) {
    Basket& basket = baskets_[thread];
    const std::lock_guard lock(basket.mutex);
    add(basket.diagrams);
  }
  /// Reports finished tasks, or leaves them to a thread that is just reporting others. Returns how
  /// many diagrams this call has reported.
  std::size_t hand_in(std::span<const TaskId> tasks);
  /// Calls `work` while no fill() runs.
  void while_idle(const std::function<void()>& work);

 private:
  struct alignas(64) Basket {
    explicit Basket(DiagramList empty) : diagrams(std::move(empty)) {}
    std::mutex mutex;
    DiagramList diagrams;
  };

  std::size_t report(std::span<const TaskId> tasks);

  TaskFeed& feed_;
  std::deque<Basket> baskets_;
  Results gathered_;  ///< Belongs to the thread that reports.

  std::mutex mutex_;  ///< Guards the rest.
  std::condition_variable has_room_;
  bool is_reporting_ = false;
  std::vector<TaskId> waiting_tasks_;
  std::size_t waiting_batches_ = 0;
};

}  // namespace krajewski
