// Runs a job whole or in part, with or without a checkpoint, in one process or in many.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/scheduler/transport.hpp"
#include "engine/run/stored/part_file.hpp"

#include <optional>

namespace krajewski {

/// Runs all tasks of the job, which computes the problem, in this process and with the checkpoint
/// of the options. Returns their results, sorted.
Results run_whole(const Problem& problem, Job& job, const RunOptions& options);
/// The same with no checkpoint, whatever the options say: for a run that only serves another one.
Results run_whole(Job& job, RunControl& control);
Results run_whole(Job& job, const RunOptions& options);

/// What the program can ask for beyond RunOptions.
struct LongRun {
  Problem problem;  ///< What the job computes.
  Part part = {};
  /// Called when a checkpoint is taken up, with the share of the tasks that it holds.
  std::function<void(double share_done)> on_resume = {};
  Transport* transport = nullptr;
  /// After so long with no sign of life from a rank, the run ends.
  double rank_timeout = 300;
};

/// Returns nothing on a rank other than 0. A cancel, a RunError or a lack of memory saves the
/// checkpoint first.
std::optional<RunResult> run_long(Job& job, const LongRun& run, RunControl& control);

}  // namespace krajewski
