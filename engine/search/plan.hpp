// The division of a search into tasks.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/memory.hpp"
#include "engine/search/tree/walker.hpp"

namespace krajewski::search {

/// The roots, the top of the tree below them, and one task for each slice of each loose end of
/// that. It depends on the setting alone.
class Plan {
 public:
  /// Changes whenever the tasks do, so that no checkpoint or part of another division is trusted.
  static constexpr int version = 1;

  /// The levels whose nodes the tasks depend on: the value of Setting::top_levels.
  static int top_levels(const Search& search);

  /// Runs on all threads of the arena, and reports its counts to `control.profile`.
  Plan(const Setting& setting, RunControl& control);

  const Roots& roots() const { return roots_; }
  std::size_t tasks() const { return ends_.size() * slices_; }
  /// As Job::long_tasks.
  std::vector<TaskId> long_tasks() const;
  void run(TaskId task, Walker& walker, const Walker::Sink& sink) const;

 private:
  struct End {
    static constexpr int finds = -1;
    static constexpr int root = -2;

    std::uint32_t node;  ///< In `nodes_`, or the root.
    int branch;          ///< Or one of the two above.
  };
  /// What one root adds to the plan. Its ends count its own nodes.
  struct Share {
    std::vector<Node> nodes;
    std::vector<End> ends;
  };

  void split(Node node, Walker& walker, Share& share) const;
  void shuffle();
  RootId root_of(End end) const {
    return end.branch == End::root ? end.node : nodes_[end.node].root;
  }

  MemoryBudget budget_;
  Roots roots_;
  int task_level_;
  int slices_;
  std::vector<Node> nodes_;
  std::vector<End> ends_;
  RootId last_early_root_ = 0;  ///< The roots up to this one have an eighth of the ends.
};

}  // namespace krajewski::search
