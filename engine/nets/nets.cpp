// The library's interface to the nets.
#include <krajewski/nets.hpp>

#include "engine/nets/nets_job.hpp"
#include "engine/run/problem.hpp"
#include "engine/run/scheduler/scheduler.hpp"

namespace krajewski {
namespace {

DiagramList listed(const Nets& nets, const RunOptions& options) {
  Results results = run_whole(*make_nets_job(nets), options);
  check_list_length(nets, results);
  return std::move(results.diagrams);
}

}  // namespace

std::vector<LevelCount> count(const Nets& nets, const RunOptions& options) {
  return run_whole(*make_nets_job({nets.size, nets.max_level, nets.ko, ""}), options).levels;
}

void visit(const Nets& nets, const Visitor& visitor, const RunOptions& options) {
  listed(nets, options).for_each(visitor);
}

std::vector<Diagram> collect(const Nets& nets, const RunOptions& options) {
  return listed(nets, options).unpacked();
}

}  // namespace krajewski
