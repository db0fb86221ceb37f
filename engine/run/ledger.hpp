// The one place that knows which tasks of a run are open, out or done, and holds their harvest.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/stored/checkpoint.hpp"

#include <chrono>
#include <mutex>

namespace krajewski {

class Ledger final : public TaskFeed {
 public:
  /// Goes on from `state` and its diagrams. `ranks` processes share the tasks.
  Ledger(RunState state, DiagramList diagrams, RunControl& control, int ranks = 1);

  /// Saves now, and from now on with the first finish() that comes `seconds` after a save.
  void keep_in(Checkpoint& checkpoint, double seconds);
  void save();

  std::vector<TaskId> take(std::size_t most) override;
  void finish(std::span<const TaskId> tasks, const Harvest& harvest) override;

  const RunIdentity& identity() const { return state_.identity; }
  bool is_finished();
  /// Call it once, when the run is finished. The harvest is sorted.
  Harvest close();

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
