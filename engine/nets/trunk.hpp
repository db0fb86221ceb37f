// The low levels of the main-net, whose classes are dealt out to the tasks.
#pragma once

#include "engine/nets/burnside.hpp"
#include "engine/nets/pipeline.hpp"
#include "engine/run/job.hpp"

namespace krajewski {

/// Main-net classes: enough to keep a thread busy between two barriers, and few enough for the
/// cache.
inline constexpr double classes_per_thread_and_pass = 400'000;

/// A rough, fixed guess at the processor time for one main-net class of the top level.
double guessed_seconds_per_class(const Nets& nets);

/// The trunk's top level: high enough for many short tasks, and low enough to build at once.
int trunk_level(const Nets& nets, const std::vector<BigCount>& sizes);

/// Task t owns every class of the trunk whose position in its level is t modulo the number of
/// tasks, and all descendants of those in the top level. The positions depend on the classes alone.
class Trunk {
 public:
  Trunk(const Nets& nets, int top_level, NetPipeline& pipeline, const RunControl& control);

  std::size_t tasks() const { return tasks_; }
  MainNetList owned(std::span<const TaskId> tasks, int level) const;

 private:
  Nets nets_;
  std::vector<MainNetList> levels_;
  std::size_t tasks_;
};

}  // namespace krajewski
