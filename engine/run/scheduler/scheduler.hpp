// Runs a job whole or in part, with or without a checkpoint, in one process or in many.
#pragma once

#include <filesystem>
#include <optional>
#include "engine/run/job.hpp"
#include "engine/run/scheduler/transport.hpp"
#include "engine/run/stored/part_file.hpp"

namespace krajewski {

/// Runs all tasks in this process and returns their results, sorted.
Results run_whole(Job& job, RunControl& control);
Results run_whole(Job& job, const RunOptions& options);

struct LongRun {
  Problem problem;  ///< What the job computes.
  Part part = {};
  std::optional<std::filesystem::path> checkpoint = std::nullopt;
  /// How many seconds of work a kill may cost, provided that no task takes a third of them.
  double checkpoint_seconds = 60;
  /// Called when a checkpoint is taken up, with the share of the tasks that it holds.
  std::function<void(double share_done)> on_resume = {};
  Transport* transport = nullptr;
};

/// Returns nothing on a rank other than 0. A cancel or a RunError saves the checkpoint first.
std::optional<RunResult> run_long(Job& job, const LongRun& run, RunControl& control);

}  // namespace krajewski
