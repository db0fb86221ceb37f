// Expands one level of the main-net into a shared table, and labels the new classes' clip-nets in
// the same oneTBB pipeline.
#pragma once

#include "engine/nets/clip_net_labeller.hpp"
#include "engine/nets/main_net.hpp"
#include "engine/run/control.hpp"

namespace krajewski {

/// What one level held and cost.
struct LevelTally {
  ClipNetTally clip_nets;
  StrategyTally strategy;        ///< In the main-net.
  std::uint64_t children = 0;    ///< All that the rules allow.
  std::uint64_t duplicates = 0;  ///< Found in the table.
  std::uint64_t table_keys = 0;  ///< Summed over the passes, as are the slots.
  std::uint64_t table_slots = 0;
  std::uint64_t peak_bytes = 0;
  double main_net_seconds = 0;
  double clip_net_seconds = 0;  ///< With the labels.

  LevelTally& operator+=(const LevelTally& other);
};

/// `levels` counts from level 0.
void describe_levels(const std::vector<LevelTally>& levels, Profile& profile);

/// Slot, growth and outgrown generations of a table, with check_budget's reserve.
inline constexpr double bytes_per_class = 128;

/// Thrown when the work outgrows RunControl::memory_bytes.
struct OverBudget : std::exception {
  explicit OverBudget(std::size_t bytes) : needed(bytes) {}
  std::size_t needed;
};

class NetPipeline {
 public:
  struct Step {
    bool label;  ///< Label the children's clip-nets.
    bool keep;   ///< Return the children.
    bool whole;  ///< The parents are a whole level, so no other pass can reach their children.
    double growth = 0;  ///< The mean number of children, if it is known.
  };
  /// By level, from 0 on.
  using Tallies = std::vector<LevelTally>;

  /// Call it, and all members, inside control.execute().
  NetPipeline(const Nets& nets, NetShortcuts shortcuts, RunControl& control);
  ~NetPipeline();
  NetPipeline(const NetPipeline&) = delete;
  NetPipeline& operator=(const NetPipeline&) = delete;

  /// One diagram for each class above the parents, which all have `level` - 1 arrows.
  MainNetList expand(const MainNetList& parents, int level, Step step);
  /// Labels the clip-nets of diagrams that are known to differ.
  void label(const MainNetList& diagrams);

  /// All that was gathered since the last call.
  Tallies take_tallies();
  std::vector<double> busy_seconds() const;

  /// Called, from one thread at a time, with the main-net classes just labelled.
  std::function<void(std::uint64_t)> on_labelled;
  /// Called, from any thread, with listed classes.
  ClipNetLabeller::ListSink on_listed;

 private:
  struct Worker;
  struct Chunk;

  void run_chunks(std::size_t count, const std::function<void(Worker&, Chunk&)>& work,
                  const std::function<void(const Chunk&)>& gather);
  std::size_t expected_keys(const MainNetList& parents, Step step) const;
  void find_new_children(Worker& worker, const Flat& parent, bool is_rigid, ClassSet& table,
                         Step step);
  void expand_parent(Worker& worker, const Flat& parent, bool is_rigid, ClassSet& table, Step step,
                     Chunk& chunk);
  void check_budget(std::size_t bytes) const;

  Nets nets_;
  NetShortcuts shortcuts_;
  RunControl& control_;
  const Strategy& strategy_;
  MainNet main_net_;
  std::size_t main_net_bytes_;
  std::vector<std::unique_ptr<Worker>> workers_;  ///< By place in the arena.
  Tallies tallies_;
};

}  // namespace krajewski
