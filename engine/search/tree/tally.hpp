// What one thread of the search did, level by level.
#pragma once

#include "canon/strategies/strategy.hpp"
#include "engine/run/control.hpp"

#include <chrono>

namespace krajewski::search {

enum class Count : std::uint8_t {
  nodes,
  dead_nodes,
  eliminations,
  candidates,
  branches,
  pruned_by_root_order,
  pruned_by_erasures,
  pruned_by_clips,
  pruned_by_certificates,
  pruned_by_exclusion,
  pruned_by_symmetry,
  pruned_by_loads,
  pruned_by_signed_loads,
  non_singular,
  reducible,
  duplicates,
  classes,
  end,
};

enum class Phase : std::uint8_t { inherit, sieve, root_order, branch, judge, collect, end };

class Tally {
 public:
  void add(int level, Count count, std::uint64_t amount = 1) {
    levels_[level].counts[std::size_t(count)] += amount;
  }
  void add_class(int level, int clip_level) {
    add(level, Count::classes);
    ++levels_[level].by_clip_level[clip_level];
  }
  StrategyTally& strategy(int level) { return levels_[level].strategy; }

  /// Without it no clock is read.
  void keep_time() { keeps_time_ = true; }
  /// Starts the work on one node. The clock is read for one node in `sampling`.
  void start_node() {
    is_timed_ = keeps_time_ && ++started_ % sampling == 0;
    if (is_timed_) last_ = Clock::now();
  }
  /// Books the time since the last call, or since start_node(), to a phase.
  void lap(int level, Phase phase) {
    if (is_timed_) book(level, phase);
  }

  /// Adds to the counts and times there.
  void report(Profile& profile) const;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr int sampling = 17;

  struct Level {
    std::array<std::uint64_t, std::size_t(Count::end)> counts{};
    std::array<double, std::size_t(Phase::end)> seconds{};
    std::array<std::uint64_t, max_arrows> by_clip_level{};
    StrategyTally strategy;
  };

  void book(int level, Phase phase);

  std::array<Level, max_arrows + 1> levels_{};
  bool keeps_time_ = false;
  bool is_timed_ = false;
  std::uint64_t started_ = 0;
  Clock::time_point last_;
};

}  // namespace krajewski::search
