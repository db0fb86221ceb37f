#include "engine/run/job.hpp"

#include <cassert>

namespace krajewski {

void add_counts(std::vector<LevelCount>& total, std::span<const LevelCount> more) {
  for (std::size_t k = 0; k < more.size(); ++k) {
    if (k == total.size()) total.push_back({.level = more[k].level});
    assert(total[k].level == more[k].level);
    total[k] += more[k];
  }
}

}  // namespace krajewski
