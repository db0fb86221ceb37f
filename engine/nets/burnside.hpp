// The exact size of the main-net, by Burnside's lemma.
#pragma once

#include <krajewski/nets.hpp>

#include <vector>

namespace krajewski {

/// The classes of the main-net, for each level from 0 to nets.max_level.
std::vector<BigCount> main_net_sizes(const Nets& nets);

}  // namespace krajewski
