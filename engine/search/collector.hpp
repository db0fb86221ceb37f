// Where the threads' diagrams meet: one shared table for each level, and the way to the feed.
#pragma once

#include "engine/run/batches.hpp"
#include "engine/search/nodes/partial.hpp"
#include "engine/search/nodes/setting.hpp"
#include "engine/search/tree/tally.hpp"

#include <atomic>

namespace krajewski::search {

class Collector {
 public:
  /// For threads numbered from 0 to control.threads() - 1. Throws InputError for a bad strategy.
  Collector(const Setting& setting, const Results& empty, TaskFeed& feed,
            const RunControl& control);

  /// Takes an irreducible diagram, unless it should be connected and is not, or its class is known.
  void add(int thread, const Partial& diagram, Tally& tally);
  /// Reports finished tasks.
  void finish(std::span<const TaskId> tasks);
  /// Adds the load of the tables, once the counts of all threads are in the profile.
  void report(Profile& profile) const;

 private:
  void keep_within_memory();

  const Setting& setting_;
  std::size_t memory_bytes_;
  std::vector<std::unique_ptr<ClassSet>> known_;  ///< By level.
  Baskets baskets_;
  std::atomic<std::size_t> unchecked_ = 0;  ///< Diagrams reported since the tables were measured.
};

}  // namespace krajewski::search
