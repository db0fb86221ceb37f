#include "engine/search/tree/tally.hpp"

namespace krajewski::search {
namespace {

constexpr std::array count_names{"nodes",
                                 "dead_nodes",
                                 "eliminations",
                                 "candidates",
                                 "branches",
                                 "pruned_by_root_order",
                                 "pruned_by_erasures",
                                 "pruned_by_clips",
                                 "pruned_by_certificates",
                                 "pruned_by_exclusion",
                                 "pruned_by_symmetry",
                                 "pruned_by_loads",
                                 "pruned_by_signed_loads",
                                 "non_singular",
                                 "reducible",
                                 "duplicates",
                                 "classes"};
constexpr std::array phase_names{"inherit", "sieve", "root_order", "branch", "judge", "collect"};
static_assert(count_names.size() == std::size_t(Count::end));
static_assert(phase_names.size() == std::size_t(Phase::end));

}  // namespace

void Tally::book(int level, Phase phase) {
  const Clock::time_point now = Clock::now();
  levels_[level].seconds[std::size_t(phase)] +=
      sampling * std::chrono::duration<double>(now - last_).count();
  last_ = now;
}

void Tally::report(Profile& profile) const {
  for (int level = 0; level <= max_arrows; ++level) {
    const Level& mine = levels_[level];
    if (mine.counts == Level().counts) continue;
    Profile::Level& total = profile.levels[level];
    for (std::size_t k = 0; k < count_names.size(); ++k) {
      total.counts[count_names[k]] += mine.counts[k];
    }
    total.counts["labeller_calls"] += mine.strategy.labeller_calls;
    total.counts["table_inserts"] += mine.strategy.diagrams;
    total.counts["table_probes"] += mine.strategy.probes;
    for (std::size_t k = 0; k < phase_names.size(); ++k) {
      total.seconds[phase_names[k]] += mine.seconds[k];
    }
    total.classes_by_clip_level.resize(level);
    for (int k = 0; k < level; ++k) total.classes_by_clip_level[k] += mine.by_clip_level[k];
  }
}

}  // namespace krajewski::search
