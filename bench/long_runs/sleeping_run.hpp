// Many threads on few cores: the program's own scheduler, ledger and checkpoint, with tasks that
// sleep for their recorded times and yield the recorded diagrams.
#pragma once

#include "bench/long_runs/task_times.hpp"

namespace krajewski::bench {

/// In seconds of wall time.
struct SleepingRun {
  double ideal = 0;  ///< The tasks' times, over the threads.
  double start = 0;  ///< Starting the threads, and the first save.
  double tasks = 0;  ///< Until the last thread has handed in its last task.
  double end = 0;    ///< The last save, and sorting the list.
  std::size_t diagrams = 0;
};

/// The times are multiplied by `scale`. If only some tasks were recorded, those are repeated.
SleepingRun run_sleeping(const Recording& recording, int threads, double scale,
                         const std::string& checkpoint);

}  // namespace krajewski::bench
