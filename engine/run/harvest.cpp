#include "engine/run/harvest.hpp"

namespace krajewski {

void add_counts(std::vector<LevelCount>& total, std::span<const LevelCount> more) {
  for (std::size_t k = 0; k < more.size(); ++k) {
    if (k == total.size()) total.push_back({.level = more[k].level});
    total[k].main_net += more[k].main_net;
    total[k].i += more[k].i;
    total[k].r += more[k].r;
    total[k].zero += more[k].zero;
  }
}

void Harvest::absorb(const Harvest& other) {
  add_counts(levels, other.levels);
  diagrams.add_records(other.diagrams.records());
}

}  // namespace krajewski
