// The roots of the search are the classes of perfect diagrams, whose rank is twice their level.
// They stand in a fixed order, and a diagram belongs to the first root that erasures can make of
// it. This takes the place of a test for isomorphs, as the order does in Read's and Faradzev's
// orderly generation, and it needs no canonical form during the search: a table of what each root
// becomes with one more piece recognises a perfect erasure arrow by arrow.
#pragma once

#include "canon/classes/code.hpp"
#include "engine/run/control.hpp"
#include "engine/search/nodes/partial.hpp"

#include <functional>
#include <limits>

namespace krajewski::search {

/// A root's number in the order of the search.
using RootId = std::uint32_t;
inline constexpr RootId no_root = std::numeric_limits<RootId>::max();

/// The root that an erasure is equivalent to, if any, and the relabelling that leads there.
struct Placement {
  RootId root;
  Relabelling relabelling;
};

/// The singular perfect classes, larger ones first, and what each becomes with one more piece.
class Roots {
 public:
  /// Roots of one level are sorted by this key.
  using Key = std::function<std::int64_t(const Partial&)>;

  /// Throws RunError if the table would not fit in the memory of `control`.
  Roots(int size, Ko ko, int max_level, const Key& key, RunControl& control);

  RootId count() const { return RootId(diagrams_.size()); }
  Partial diagram(RootId root) const { return Partial(decode(diagrams_[root], size_, ko_)); }
  int level(RootId root) const { return diagrams_[root].level; }
  int top_level() const { return top_level_; }

  Placement of_empty() const { return {count() - 1, Relabelling::identity()}; }
  /// The root of `erasure` plus `piece`. The erasure is perfect and below the top level.
  RootId after(const Placement& placement, const Partial& partial, ArrowSet erasure,
               Piece piece) const {
    assert(level(placement.root) == count_bits(erasure) && count_bits(erasure) < top_level_);
    const int slot = slot_of(placement.relabelling, partial, erasure, piece);
    return slot < 0 ? no_root : table_[placement.root].targets[slot];
  }
  /// The same with the relabelling, for an erasure at least two below the top level. It is written
  /// where it stays, because a copy would have to wait for its single bytes.
  void place_after(const Placement& placement, const Partial& partial, ArrowSet erasure,
                   Piece piece, Placement& result) const;

 private:
  struct Successors {
    std::vector<RootId> targets;
    std::vector<Relabelling> relabellings;
  };
  struct Discovery;

  /// A single arrow is filed by row, tail and head. An extension can be perfect only if it makes a
  /// corner of two arrows. Its centre then names its component, as all rows differ.
  int slot_of(const Relabelling& relabelling, const Partial& partial, ArrowSet erasure,
              Piece piece) const {
    const auto& image = relabelling.image;
    const ArrowSet partners = partial.members[piece.component()] & erasure;
    if (partners == 0) {
      // With no branch, as the processor cannot foresee this one.
      const int swap =
          (piece.near ^ piece.far) & -int(piece.has(Piece::enters) != relabelling.reverse);
      return slot(image[piece.row], image[piece.near ^ swap], image[piece.far ^ swap]);
    }
    const bool parallel = ((partners & partial.turned) != 0) == piece.has(Piece::turned);
    if (parallel || (partners & (partners - 1)) != 0) return -1;
    return slot(size_ + image[piece.row], image[piece.near], image[piece.far]);
  }
  int slot(int row, int near, int far) const { return (row * size_ + near) * size_ + far; }
  int slots() const { return 2 * size_ * size_ * size_; }

  std::vector<Discovery> discover(RootId root);
  void add_level(RootId first, RunControl& control);
  void sort(const Key& key, RunControl& control);

  int size_;
  Ko ko_;
  int top_level_;
  std::vector<Code> diagrams_;
  std::vector<Successors> table_;
};

/// Follows one path of the search, and knows which erasures on it are perfect.
class RootFilter {
 public:
  explicit RootFilter(const Roots& roots);

  /// Starts a path at any node below `root`.
  void start(const Partial& partial, RootId root);
  /// Goes on to a child of a node of the path, and forgets what lay below that node.
  void descend(const Partial& child) { place_arrow(child, child.level - 1); }

  /// Whether the piece completes an earlier root with some erasure of a node of the path. It is
  /// known not to do so with the first `tested` arrows alone.
  bool completes_earlier(const Partial& partial, Piece piece, int tested) const;
  /// Drops such pieces from a list, and returns how many went. With `only_newest`, the erasure
  /// keeps the newest arrow.
  int drop_earlier(const Partial& partial, bool only_newest, PieceList& list) const;

 private:
  struct Erasure {
    ArrowSet kept;
    Placement placement;
  };
  /// The perfect erasures of one level, ordered by their last arrow.
  struct Level {
    /// Those that use only the first `end` arrows, and not only the first `begin`, unless that is
    /// 0.
    std::span<const Erasure> between(int begin, int end) const {
      return {erasures.data() + (begin > 0 ? within[begin] : 0), erasures.data() + within[end]};
    }

    std::vector<Erasure> erasures;
    /// How many of them use only the first k arrows.
    std::array<std::size_t, max_arrows + 1> within{};
  };

  void place_arrow(const Partial& partial, int arrow);
  /// The levels from which one more piece can lead to an earlier root.
  std::span<const Level> high_levels() const {
    return std::span(levels_).subspan(std::max(root_level_ - 1, 0));
  }

  const Roots& roots_;
  RootId root_ = 0;
  int root_level_ = 0;
  std::vector<Level> levels_;  ///< All below the top level.
};

}  // namespace krajewski::search
