// What finished tasks yield. Harvests add up, in any order, to the result of the run.
#pragma once

#include <krajewski/nets.hpp>

#include "engine/run/lists/diagram_list.hpp"

#include <span>
#include <vector>

namespace krajewski {

/// Both are from level 1 on.
void add_counts(std::vector<LevelCount>& total, std::span<const LevelCount> more);

struct Harvest {
  std::vector<LevelCount> levels;  ///< From level 1 on; empty for a search.
  DiagramList diagrams;            ///< A set: the same diagram may be handed in many times.

  void absorb(const Harvest& other);
};

}  // namespace krajewski
