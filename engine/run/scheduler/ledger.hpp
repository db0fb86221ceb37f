// The one place that knows which tasks of a run are open, out or done, and holds their results.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/stored/checkpoint.hpp"

#include <atomic>
#include <chrono>
#include <mutex>

namespace krajewski {

class Ledger final : public TaskFeed {
 public:
  /// Goes on from `state` and its diagrams. `ranks` processes share the tasks.
  Ledger(RunState state, DiagramList diagrams, RunControl& control, int ranks = 1);

  /// These tasks go out before their turn, spread over the first half of the run. Call it before
  /// any task is taken.
  void start_early(std::span<const TaskId> tasks);

  /// Saves now, and from now on whenever `seconds` have passed and a thread has time for it.
  void keep_in(Checkpoint& checkpoint, double seconds);
  void save();
  /// The same as a last act, after a failure. It leaves the list incomplete.
  void rescue();

  std::vector<TaskId> take(std::size_t most) override;
  void finish(std::span<const TaskId> tasks, const Results& results) override;
  std::size_t tasks_left() const override { return open_ / ranks_; }
  /// The same two for the thread that answers other ranks, which has no time to store anything.
  std::vector<TaskId> hand_out(std::size_t most);
  void enter(std::span<const TaskId> tasks, const Results& results);
  /// Empties the queue, and saves if that is due, unless another thread is at it.
  void store_unless_busy();

  const RunIdentity& identity() const { return state_.identity; }
  bool is_finished();
  /// Call it once, when the run is finished. The results are sorted.
  Results close();

 private:
  using Clock = std::chrono::steady_clock;

  std::size_t next_place();
  void mark_done(std::span<const TaskId> tasks);
  /// These two empty the queue, and their caller holds `storing_`. The second leaves out the list.
  void store(bool saves);
  std::vector<DiagramList> write_queue(bool saves);

  RunControl& control_;
  int ranks_;

  /// Held only for moments. It guards the members down to `storing_`.
  std::mutex mutex_;
  RunState state_;
  std::size_t next_ = 0;            ///< The tasks before this place are out or done.
  TaskSet ahead_;                   ///< So are these: done in an earlier run, or started early.
  std::vector<std::size_t> early_;  ///< The places of the tasks to start early.
  std::size_t next_early_ = 0;
  std::atomic<std::size_t> open_;
  std::vector<DiagramList> queue_;
  std::atomic<std::size_t> queued_bytes_ = 0;
  bool is_sound_ = true;  ///< No failure has parted a finished task from its results.

  /// Held while sorting and writing, and taken before `mutex_`. It guards the rest.
  std::mutex storing_;
  DiagramList diagrams_;
  Checkpoint* checkpoint_ = nullptr;
  std::chrono::duration<double> save_period_{};
  Clock::time_point last_save_;
};

}  // namespace krajewski
