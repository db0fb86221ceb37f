// The one way in which commands run their jobs.
#pragma once

#include "engine/run/job.hpp"
#include "tools/cli/options/arguments.hpp"
#include "tools/cli/output/output.hpp"

#include <optional>

namespace krajewski::cli {

/// Runs the job as the options ask. Returns its whole harvest, sorted, for the caller to print; or
/// nothing if the caller has nothing left to do.
std::optional<Harvest> run_job(Job& job, const Arguments& arguments, Output& output);

}  // namespace krajewski::cli
