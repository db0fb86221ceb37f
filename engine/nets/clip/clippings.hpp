// The clip-net subalgorithm without links. A clipping is one way to clip a main-net diagram's
// arrows into stars. They are found either from scratch, or from those of the diagram's parent: the
// new arrow stays single, or is clipped to one component.
#pragma once

#include "canon/diagram/flat.hpp"

#include <bit>
#include <cassert>
#include <vector>

namespace krajewski {

/// A set of the main-net diagram's arrows, by their positions.
using ArrowSet = std::uint32_t;

/// Without a processor flag, std::popcount is a call into the compiler's library.
inline int count_arrows(ArrowSet arrows) {
  static constexpr auto table = [] {
    std::array<std::uint8_t, 1U << 11> counts{};
    for (unsigned set = 0; set < counts.size(); ++set) counts[set] = std::popcount(set);
    return counts;
  }();
  return arrows < table.size() ? table[arrows] : std::popcount(arrows);
}

/// One bit for each pair among the first `paired_arrows` arrows.
using PairSet = std::uint64_t;
inline constexpr int paired_arrows = 11;

inline PairSet pairs_within(ArrowSet arrows) {
  static constexpr auto table = [] {
    std::array<PairSet, 1U << paired_arrows> pairs{};
    for (unsigned set = 1; set < pairs.size(); ++set) {
      const int last = std::bit_width(set) - 1;
      const unsigned rest = set ^ 1U << last;
      pairs[set] = pairs[rest] | PairSet{rest} << (last * (last - 1) / 2);
    }
    return pairs;
  }();
  return table[arrows % table.size()];
}

/// Which arrows share a star, and how.
struct Clipping {
  ArrowSet in_stars = 0;
  ArrowSet tails_saved = 0;  ///< A star counts its centre once, so its other arrows lose an end.
  ArrowSet heads_saved = 0;
  ArrowSet centred_at_heads = 0;
  int clip_level = 0;
  PairSet at_tails = 0;  ///< Parallel, and clipped at their tails.
  PairSet at_heads = 0;
  PairSet crossed = 0;  ///< At right angles in a corner.
};

/// The diagram in which these pairs of `main`'s arrows share a star.
Flat clipped(const Flat& main, PairSet parallel, PairSet crossed, ArrowSet centred_at_heads);

/// Walks through the clippings of a main-net diagram.
class Clippings {
 public:
  /// Whether swapping two equal arrows makes a different clipping.
  enum class Copies : std::uint8_t { alike, apart };

  struct Star {
    std::array<ArrowSet, 2> sides;  ///< The arrows of each direction; only the second may be empty.
    std::array<bool, 2> at_head;
    std::uint8_t arrows = 0;
  };

  /// `main` consists of single arrows, written from their tails, and must outlive the walk.
  void prepare(const Flat& main, Copies copies, int largest_star = max_arrows);

  /// Calls visit(clipping) once for each clipping, the unclipped one first. If that returns false,
  /// the clippings that add further stars are left out.
  template <class Visit>
  void walk(Visit&& visit) {
    extend(Clipping{}, 0, visit);
  }

  /// The diagram being visited, and its stars.
  Flat current() const;
  std::span<const Star> stars() const { return std::span(placed_).first(depth_); }

 private:
  template <class Visit>
  void extend(const Clipping& clipping, std::size_t first_star, Visit& visit) {
    if (!visit(clipping)) return;
    const ArrowSet single = all_ & ~clipping.in_stars;
    if ((single & (single - 1)) == 0) return;
    for (std::size_t k = first_star; k < stars_.size(); ++k) {
      Star star = stars_[k];
      if (!fit(star, single)) continue;
      placed_[depth_++] = star;
      extend(with_star(clipping, star), k, visit);
      --depth_;
    }
  }

  /// Moves the star onto the first copies of its arrows that are still single, if there are enough.
  bool fit(Star& star, ArrowSet single) const {
    if (!has_copies_) return ((star.sides[0] | star.sides[1]) & ~single) == 0;
    return take_copies(star.sides[0], single) && take_copies(star.sides[1], single);
  }

  bool take_copies(ArrowSet& arrows, ArrowSet& pool) const {
    ArrowSet taken = 0;
    for (; arrows != 0; arrows &= arrows - 1) {
      const ArrowSet left = copies_[std::countr_zero(arrows)] & pool & ~taken;
      if (left == 0) return false;
      taken |= left & -left;
    }
    pool ^= arrows = taken;
    return true;
  }

  static Clipping with_star(Clipping clipping, const Star& star) {
    const ArrowSet arrows = star.sides[0] | star.sides[1];
    PairSet crossed = pairs_within(arrows);
    for (const int side : {0, 1}) {
      const ArrowSet own = star.sides[side];
      const ArrowSet saved = side == 0 ? own & (own - 1) : own;
      const PairSet parallel = pairs_within(own);
      const bool at_head = star.at_head[side];
      clipping.tails_saved |= at_head ? 0 : saved;
      clipping.heads_saved |= at_head ? saved : 0;
      clipping.centred_at_heads |= at_head ? own : 0;
      clipping.at_tails |= at_head ? 0 : parallel;
      clipping.at_heads |= at_head ? parallel : 0;
      crossed ^= parallel;
    }
    clipping.crossed |= crossed;
    clipping.in_stars |= arrows;
    clipping.clip_level += star.arrows - 1;
    return clipping;
  }

  ArrowSet next_subset(ArrowSet subset, ArrowSet pool) const;
  void add_stars(const Star& ends, bool on_diagonal, int largest_star);

  const Flat* main_ = nullptr;
  ArrowSet all_ = 0;
  bool has_copies_ = false;
  std::array<ArrowSet, max_arrows> copies_{};  ///< For each arrow, those that count as equal to it.
  /// For each cell above or on the diagonal, and each chirality: the arrows that end there, and
  /// in the upper half of the word those whose transposes do. Empty between calls.
  std::array<std::uint64_t, std::size_t{2} * max_body * max_body> ends_{};
  std::vector<Star> stars_;
  std::array<Star, max_arrows / 2> placed_{};
  int depth_ = 0;
};

/// A set of clips for a further arrow. Bit k stands for the clip to the tail of the parent's arrow
/// k, and bit k + 16 for that to its head, both along it; the upper half has the same across it.
using ClipSet = std::uint64_t;

/// All clips to these arrows.
inline ClipSet clips_to(ArrowSet arrows) {
  return arrows * ClipSet{0x0001'0001'0001'0001};
}

/// The clips that are possible at the tail of a new arrow, and at its head.
struct ArrowClips {
  ClipSet tail;
  ClipSet head;

  /// The parent's arrows that equal the new one.
  ArrowSet equal_arrows() const { return ArrowSet(tail & head >> 16 & 0xffff); }
};

/// A clipping of the parent, with the clips that give different results.
struct ParentClipping {
  Clipping clipping;
  ClipSet clips = 0;
  /// For each arrow that has a clip: the arrows of its component that lie along it, and across it.
  std::array<std::array<std::uint16_t, 2>, paired_arrows> sides;

  int ways_to_clip(ArrowClips fitting) const {
    return std::popcount(clips & (fitting.tail | fitting.head));
  }

  /// Visits the result of each way to clip the arrow at `position`: all but the sets of saved
  /// ends and of arrows in stars.
  template <class Visit>
  void clip(ArrowClips fitting, int position, Visit visit) const {
    assert(position < paired_arrows);
    const int first_pair = position * (position - 1) / 2;
    for (ClipSet rest = clips & (fitting.tail | fitting.head); rest != 0; rest &= rest - 1) {
      const int bit = std::countr_zero(rest);
      const bool across = bit >= 32;
      const PairSet parallel = PairSet{sides[bit % 16][across]} << first_pair;
      const bool at_head = (fitting.head >> bit & 1) != 0;
      Clipping result = clipping;
      result.at_tails |= at_head ? 0 : parallel;
      result.at_heads |= at_head ? parallel : 0;
      result.crossed |= PairSet{sides[bit % 16][!across]} << first_pair;
      result.centred_at_heads |= ArrowSet(at_head) << position | (bit >> 4 & 1U) << bit % 16;
      ++result.clip_level;
      visit(result);
    }
  }
};

/// Finds the clips between a parent and its new arrows.
class ClipFinder {
 public:
  /// It has at most `paired_arrows` arrows, single and written from their tails.
  void set_parent(const Flat& parent, Clippings::Copies copies);

  ArrowClips fitting(FlatArrow a) const {
    return {by_place_[place(a.row, a.near, false)], by_place_[place(a.row, a.far, true)]};
  }

  /// For a clipping of the parent and its stars, as a walk with the same `copies` gives them.
  ParentClipping with_clips(const Clipping& clipping, std::span<const Clippings::Star> stars) const;

 private:
  static std::size_t place(int row, int column, bool head) {
    return std::size_t(row * max_body + column) * 2 + std::size_t(head);
  }
  template <class Visit>
  void for_each_clip(Visit visit);
  /// Equal for two sets exactly if they hold as many copies of each arrow.
  std::uint64_t contents(ArrowSet arrows) const;

  Flat parent_{0, Ko::zero};
  bool has_copies_ = false;
  std::array<ArrowSet, paired_arrows> copies_{};  ///< For each arrow, those equal to it.
  std::array<ClipSet, std::size_t{2} * max_body * max_body> by_place_{};  ///< By place.
};

}  // namespace krajewski
