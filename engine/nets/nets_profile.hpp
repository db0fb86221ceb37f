// Turns the nets' tallies into a profile.
#pragma once

#include "engine/nets/pipeline.hpp"

namespace krajewski {

/// `levels` counts from level 0.
void describe_levels(const std::vector<LevelTally>& levels, Profile& profile);

}  // namespace krajewski
