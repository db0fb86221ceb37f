// The root rule: a diagram belongs to the first root that erasures can make of it.
#pragma once

#include "engine/search/rules/roots.hpp"

namespace krajewski::search {

/// Follows one path of the search, and knows which erasures on it are perfect.
class RootFilter {
 public:
  explicit RootFilter(const Roots& roots) : roots_(roots) {}

  /// Starts a path at any node below `root`.
  void start(const Partial& partial, RootId root);
  /// Goes on to a child of a node of the path, and forgets what lay below that node.
  void descend(const Partial& child) { place_arrow(child, child.level - 1); }

  /// Whether the piece completes an earlier root with some erasure of a node of the path.
  bool completes_earlier(const Partial& partial, Piece piece) const;
  /// Drops such pieces from a list, and returns how many went. With `only_newest`, the erasure
  /// keeps the newest arrow.
  int drop_earlier(const Partial& partial, bool only_newest, PieceList& list) const;

 private:
  struct Erasure {
    ArrowSet kept;
    int level;
    Placement placement;
  };

  void place_arrow(const Partial& partial, int arrow);

  const Roots& roots_;
  RootId root_ = 0;
  int root_level_ = 0;
  /// The perfect erasures below the top level, ordered by their last arrow.
  std::vector<Erasure> erasures_;
  /// How many of them use only the first k arrows.
  std::array<std::size_t, max_arrows + 1> within_{};
};

}  // namespace krajewski::search
