// Where the threads' diagrams meet: one shared table for each level, and the way to the feed.
#pragma once

#include "engine/run/job.hpp"
#include "engine/search/tally.hpp"
#include "engine/search/tree/partial.hpp"
#include "engine/search/tree/setting.hpp"

#include <deque>
#include <mutex>

namespace krajewski::search {

/// A task may skip a diagram that another thread has just put into the table. So tasks are reported
/// only together with the new diagrams of all threads.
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
  /// The lock is held from the insert until the diagram is in the list. Only finish() contends.
  struct alignas(64) Basket {
    explicit Basket(DiagramList empty) : diagrams(std::move(empty)) {}
    std::mutex mutex;
    DiagramList diagrams;
  };

  void keep_within_memory();

  const Setting& setting_;
  TaskFeed& feed_;
  std::size_t memory_bytes_;
  std::vector<std::unique_ptr<ClassSet>> known_;  ///< By level.
  std::deque<Basket> baskets_;
  std::mutex reporting_;
  Results results_;
  std::size_t unchecked_ = 0;  ///< Diagrams reported since the tables were last measured.
};

}  // namespace krajewski::search
