#include "tools/cli/running/run_job.hpp"

#include "tools/cli/running/run_watch.hpp"

namespace krajewski::cli {

std::optional<Harvest> run_job(Job& job, const Arguments& arguments, Output& /*output*/) {
  const RunWatch watch(arguments);
  RunControl control(watch.options());
  return run_whole(job, control);
}

}  // namespace krajewski::cli
