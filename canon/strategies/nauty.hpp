// What the rest of the project needs of nauty.
#pragma once

#include "canon/strategies/strategy.hpp"

namespace krajewski {

Canonical nauty_code(const Flat& flat, StrategyTally& tally);

}  // namespace krajewski
