// What finished tasks yield. Harvests add up, in any order, to the result of the run.
#pragma once

#include <krajewski/nets.hpp>

#include "engine/run/lists/diagram_list.hpp"

#include <span>
#include <vector>

namespace krajewski {

/// Adds all but the level.
inline LevelCount& operator+=(LevelCount& total, const LevelCount& more) {
  total.main_net += more.main_net;
  total.i += more.i;
  total.r += more.r;
  total.zero += more.zero;
  return total;
}

/// Both are from level 1 on.
void add_counts(std::vector<LevelCount>& total, std::span<const LevelCount> more);

struct Harvest {
  std::vector<LevelCount> levels;  ///< From level 1 on; empty for a search.
  DiagramList diagrams;            ///< A set: the same diagram may be handed in many times.
};

}  // namespace krajewski
