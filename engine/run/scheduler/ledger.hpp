// The one place that knows which tasks of a run are open, out or done, and holds their results.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <mutex>
#include "engine/run/job.hpp"
#include "engine/run/stored/checkpoint.hpp"

namespace krajewski {

/// Batches shrink with the open tasks, so that the ranks finish together.
inline std::size_t largest_batch(std::size_t open_tasks, int ranks) {
  const std::size_t shares = ranks == 1 ? 1 : 4 * std::size_t(ranks);
  return (open_tasks + shares - 1) / shares;
}

/// How many tasks a rank asks for: enough that it rarely waits for an answer, but so few that none
/// waits long behind a slow one.
class RequestSize {
 public:
  explicit RequestSize(int threads) : threads_(threads), tasks_(threads) {}

  std::size_t tasks() const { return tasks_; }
  /// The last batch lasted this long.
  void learn(double seconds) {
    tasks_ = std::clamp(seconds < aimed_seconds ? 2 * tasks_ : tasks_ / 2, threads_,
                        most_for_a_thread * threads_);
  }

 private:
  static constexpr double aimed_seconds = 0.04;
  static constexpr std::size_t most_for_a_thread = 256;

  std::size_t threads_;
  std::size_t tasks_;
};

class Ledger final : public TaskFeed {
 public:
  /// Goes on from `state` and its diagrams. `ranks` processes share the tasks.
  Ledger(RunState state, DiagramList diagrams, RunControl& control, int ranks = 1);

  /// Saves now, and from now on with the first finish() that comes `seconds` after a save.
  void keep_in(Checkpoint& checkpoint, double seconds);
  void save();

  std::vector<TaskId> take(std::size_t most) override;
  void finish(std::span<const TaskId> tasks, const Results& results) override;

  const RunIdentity& identity() const { return state_.identity; }
  bool is_finished();
  /// Call it once, when the run is finished. The results are sorted.
  Results close();

 private:
  using Clock = std::chrono::steady_clock;

  void mark_done(std::span<const TaskId> tasks);
  void write_checkpoint();

  std::mutex mutex_;
  RunState state_;
  DiagramList diagrams_;
  RunControl& control_;
  int ranks_;
  std::size_t next_ = 0;  ///< The tasks before this place are out or done.
  std::size_t open_;
  Checkpoint* checkpoint_ = nullptr;
  std::chrono::duration<double> save_period_{};
  Clock::time_point last_save_;
};

}  // namespace krajewski
