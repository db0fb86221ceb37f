// An enumeration cut into numbered, independent tasks. Whoever hands out the tasks (one process, a
// checkpoint, a part, an MPI rank) needs to know nothing else about it.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/harvest.hpp"

#include <span>
#include <string>
#include <vector>

namespace krajewski {

using TaskId = std::uint32_t;

/// Hands out tasks and takes their results. Any thread may call it.
class TaskFeed {
 public:
  virtual ~TaskFeed() = default;
  /// Up to `most` tasks; none only when none are left.
  virtual std::vector<TaskId> take(std::size_t most) = 0;
  /// Reports tasks as done, with all that they yield. Diagrams, unlike counts, may also be handed
  /// in earlier, with no tasks.
  virtual void finish(std::span<const TaskId> tasks, const Harvest& harvest) = 0;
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
  virtual Harvest empty_harvest() const = 0;
  /// Divides the work and returns the number of tasks. Called once, inside RunControl::execute.
  virtual std::size_t plan(RunControl& control) = 0;
  /// Works, on all threads, until the feed is empty. Called inside RunControl::execute.
  virtual void run(TaskFeed& feed, RunControl& control) = 0;
  /// Throws RunError if the harvest of all tasks contradicts what is known beforehand.
  virtual void check(const Harvest& /*whole*/) const {}
};

/// Runs all tasks in this process and returns their harvest, sorted.
Harvest run_whole(Job& job, RunControl& control);
Harvest run_whole(Job& job, const RunOptions& options);

}  // namespace krajewski
