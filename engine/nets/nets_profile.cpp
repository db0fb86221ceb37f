#include "engine/nets/nets_profile.hpp"

#include <algorithm>

namespace krajewski {
namespace {

double ratio(std::uint64_t a, std::uint64_t b) {
  return b == 0 ? 0 : double(a) / double(b);
}

Profile::Level describe(const LevelTally& tally, int level) {
  const ClipNetTally& clip_nets = tally.clip_nets;
  StrategyTally strategy = tally.strategy;
  strategy += clip_nets.strategy;
  const double label_seconds = std::min(clip_nets.label_seconds, tally.clip_net_seconds);

  Profile::Level result;
  result.counts = {{"main_net", clip_nets.count.main_net},
                   {"classes", clip_nets.count.classes()},
                   {"i", clip_nets.count.i},
                   {"r", clip_nets.count.r},
                   {"zero", clip_nets.count.zero},
                   {"children", tally.children},
                   {"candidates", strategy.diagrams},
                   {"duplicates", tally.duplicates + clip_nets.duplicates},
                   {"labeller_calls", strategy.labeller_calls},
                   {"witness_searches", clip_nets.witness_searches},
                   {"memory_bytes", tally.peak_bytes}};
  if (strategy.decided_by_step != StrategyTally{}.decided_by_step) {
    for (std::size_t step = 0; step < strategy.decided_by_step.size(); ++step) {
      result.counts["decided_by_step_" + std::to_string(step + 1)] = strategy.decided_by_step[step];
    }
  }
  result.ratios = {{"table_load", ratio(tally.table_keys, tally.table_slots)},
                   {"probe_length", ratio(tally.strategy.probes, tally.strategy.diagrams)}};
  result.seconds = {{"main_net", tally.main_net_seconds},
                    {"clip_net", tally.clip_net_seconds - label_seconds},
                    {"label", label_seconds}};
  result.classes_by_clip_level.assign(clip_nets.by_clip_level.begin(),
                                      clip_nets.by_clip_level.begin() + level);
  return result;
}

}  // namespace

void describe_levels(const std::vector<LevelTally>& levels, Profile& profile) {
  for (int level = 1; level < std::ssize(levels); ++level) {
    profile.levels[level] = describe(levels[level], level);
  }
}

}  // namespace krajewski
