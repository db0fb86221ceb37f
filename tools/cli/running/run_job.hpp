// The one way in which commands run their jobs.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/problem.hpp"
#include "tools/cli/base/arguments.hpp"
#include "tools/cli/output/output.hpp"

#include <optional>

namespace krajewski::cli {

/// A cancelled run that knows how to go on.
struct Interrupted : Cancelled {
  Interrupted(const Cancelled& stop, std::string how_to_go_on)
      : Cancelled(stop), advice(std::move(how_to_go_on)) {}

  std::string advice;
};

/// Runs the job, which computes the problem, as the options ask. Returns its whole results, sorted,
/// for the caller to print; or nothing if it has written a part, or is an MPI rank other than 0.
/// A profile covers the tasks that this process has run.
std::optional<Results> run_job(const Problem& problem, Job& job, const Arguments& arguments,
                               Output& output, Profile* profile = nullptr);

}  // namespace krajewski::cli
