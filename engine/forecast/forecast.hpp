// What the nets will hold and cost, without enumerating them.
#pragma once

#include "engine/nets/burnside.hpp"

namespace krajewski {

struct LevelForecast {
  int level;
  BigCount main_net;  ///< Exact. The rest are estimates.
  double classes;
  double seconds;  ///< Of one thread, for the nets up to this level.
  double bytes;    ///< With one thread, for counting the nets up to this level.
};

/// From level 1 on. The sampling is seeded, so the answer is always the same.
std::vector<LevelForecast> forecast(const Nets& nets);

}  // namespace krajewski
