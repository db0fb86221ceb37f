// The library's interface to the nets.
#include <krajewski/nets.hpp>

#include "engine/nets/nets_job.hpp"

namespace krajewski {

std::vector<LevelCount> count(const Nets& nets, const RunOptions& options) {
  return run_whole(*make_nets_job({nets.size, nets.max_level, nets.ko, ""}), options).levels;
}

void visit(const Nets& nets, const Visitor& visitor, const RunOptions& options) {
  run_whole(*make_nets_job(nets), options).diagrams.for_each(visitor);
}

std::vector<Diagram> collect(const Nets& nets, const RunOptions& options) {
  return run_whole(*make_nets_job(nets), options).diagrams.unpacked();
}

}  // namespace krajewski
