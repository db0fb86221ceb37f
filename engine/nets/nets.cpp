// The library's interface to the nets.
#include <krajewski/nets.hpp>

#include "engine/nets/nets_job.hpp"

namespace krajewski {
namespace {

Harvest run(const Nets& nets, const RunOptions& options) {
  RunControl control(options);
  return run_whole(*make_nets_job(nets), control);
}

}  // namespace

std::vector<LevelCount> count(const Nets& nets, const RunOptions& options) {
  return run({nets.size, nets.max_level, nets.ko, ""}, options).levels;
}

void visit(const Nets& nets, const Visitor& visitor, const RunOptions& options) {
  run(nets, options).diagrams.for_each(visitor);
}

std::vector<Diagram> collect(const Nets& nets, const RunOptions& options) {
  std::vector<Diagram> diagrams;
  visit(
      nets, [&](const Diagram& diagram, Label /*label*/) { diagrams.push_back(diagram); }, options);
  return diagrams;
}

}  // namespace krajewski
