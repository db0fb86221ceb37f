// An enumeration cut into numbered, independent tasks. Whoever hands out the tasks (one process, a
// checkpoint, a part, an MPI rank) needs to know nothing else about it.
#pragma once

#include <krajewski/nets.hpp>

#include "engine/run/control.hpp"
#include "engine/run/diagram_list.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace krajewski {

/// Adds all but the level.
inline LevelCount& operator+=(LevelCount& total, const LevelCount& more) {
  total.main_net += more.main_net;
  total.i += more.i;
  total.r += more.r;
  total.zero += more.zero;
  return total;
}

/// Both are from level 1 on.
void add_counts(std::vector<LevelCount>& total, std::span<const LevelCount> more);

/// What finished tasks yield. Results add up, in any order, to those of the run.
struct Results {
  std::vector<LevelCount> levels;  ///< From level 1 on; empty for a search.
  DiagramList diagrams;            ///< A set: the same diagram may be handed in many times.
};

using TaskId = std::uint32_t;

/// Hands out tasks and takes their results. Any thread may call it.
class TaskFeed {
 public:
  virtual ~TaskFeed() = default;
  /// Up to `most` tasks; none only when none are left.
  virtual std::vector<TaskId> take(std::size_t most) = 0;
  /// Reports tasks as done, with all that they yield. Diagrams, unlike counts, may also be handed
  /// in earlier, with no tasks.
  virtual void finish(std::span<const TaskId> tasks, const Results& results) = 0;
  /// About how many more tasks this process will get, if the feed can tell.
  virtual std::size_t tasks_left() const { return SIZE_MAX; }
};

/// The tasks and their yield depend on identity() alone: not on threads, strategy, vector code,
/// memory, or on which other tasks ran. Neighbouring tasks are a fair sample of all tasks, so the
/// share of tasks done estimates the share of work done.
class Job {
 public:
  virtual ~Job() = default;
  /// One line that names the problem and the version of its division into tasks. It must change
  /// with the division: checkpoints and parts rely on that.
  virtual std::string identity() const = 0;
  virtual Results empty_results() const = 0;
  /// Divides the work and returns the number of tasks. Called once, inside RunControl::execute.
  virtual std::size_t plan(RunControl& control) = 0;
  /// After plan(): some of the last tasks, which may be so long that the other threads would wait
  /// for them. They go out early.
  virtual std::vector<TaskId> long_tasks() const { return {}; }
  /// Works, on all threads, until the feed is empty. Called inside RunControl::execute.
  virtual void run(TaskFeed& feed, RunControl& control) = 0;
  /// Throws RunError if the results of all tasks contradict what is known beforehand.
  virtual void check(const Results& /*whole*/) const {}
};

}  // namespace krajewski
