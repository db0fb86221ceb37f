// Label and label correction in one step, for all clippings of a main-net diagram.
#pragma once

#include "engine/nets/clip/clippings.hpp"
#include "engine/nets/clip/minors.hpp"

#include <algorithm>

namespace krajewski {

/// A witness is a clipping of some of the main-net diagram's arrows with det M != 0. A clipping is
/// `r` if it reduces to a witness other than itself, and `i` if it is a witness and not `r`.
/// All irreducible witnesses are found, and some others.
class Witnesses {
 public:
  /// Finds the witnesses among the parent's arrows, which serve all its children. It has at most
  /// `paired_arrows` arrows.
  void set_parent(const Flat& parent);
  /// Whether the clipping reduces to one of the parent's witnesses, or is one.
  bool settle(const Clipping& clipping) const {
    return std::ranges::any_of(inherited_,
                               [&](const Witness& w) { return w.lies_below(clipping); });
  }

  /// Finds the witnesses with the last arrow of `main`, the parent's child.
  void set_child(const Flat& main);
  /// The label of a clipping of the child that the parent's witnesses do not settle.
  Label verdict(const Clipping& clipping) const {
    assert(!settle(clipping));
    Label label = Label::zero;
    for (const Witness& witness : own_) {
      if (!witness.lies_below(clipping)) continue;
      if (witness.arrows != child_arrows_ || witness.clip_level != clipping.clip_level) {
        return Label::r;
      }
      label = Label::i;
    }
    return label;
  }

 private:
  struct Witness {
    Witness(const Clipping& clipping, ArrowSet used);

    /// Reductions never part two arrows and never build a corner; they can do all else.
    bool lies_below(const Clipping& clipping) const {
      return ((clipping.at_tails & not_at_tails) | (clipping.at_heads & not_at_heads) |
              ((clipping.crossed ^ crossed) & pairs)) == 0;
    }

    PairSet pairs;         ///< Of its arrows.
    PairSet not_at_tails;  ///< Those that are not clipped at their tails.
    PairSet not_at_heads;
    PairSet crossed;
    ArrowSet arrows;
    int clip_level;
  };

  /// A clipping of some of the parent's arrows: what is left of a child's witness without the new
  /// arrow.
  struct Subclipping {
    ClipSet clips;  ///< Those that the level bound allows.
    std::uint32_t clipping;
    std::uint16_t arrows;
    std::uint16_t tails;  ///< The ends that count in the matrix.
    std::uint16_t heads;
    std::uint16_t indices;
  };
  /// What a selection in the batch has beside its subclipping.
  enum Addition : std::uint8_t { nothing, single, clipped_at_tail, clipped_at_head };

  void list_subclippings(const Flat& parent);
  /// Calls on_regular(subclipping, addition) for the batch's first `count` selections with det M !=
  /// 0.
  template <class Visit>
  void test_batch(const Flat& main, std::size_t count, Visit on_regular);

  std::vector<Witness> inherited_;
  std::vector<Witness> own_;
  ArrowSet child_arrows_ = 0;
  Clippings walk_;
  ClipFinder clip_finder_;
  std::vector<ParentClipping> clippings_;
  std::vector<Subclipping> subclippings_;
  std::vector<std::uint32_t>
      covering_;  ///< The subclippings that touch all indices with the new arrow.
  std::array<std::uint16_t, 1U << paired_arrows> touched_{};  ///< The indices of each arrow set.
  EndSelections batch_;
  std::array<std::uint32_t, EndSelections::capacity> origins_{};  ///< 4 * subclipping + addition.
};

}  // namespace krajewski
