// Label and label correction in one step, for all clippings of a main-net diagram.
#pragma once

#include "engine/nets/clip/clippings.hpp"
#include "engine/nets/clip/minors.hpp"

namespace krajewski {

/// A witness is a clipping of some of the main-net diagram's arrows with det M != 0. A clipping is
/// `r` if it reduces to a witness other than itself, and `i` if it is a witness and not `r`.
/// Witnesses among a parent's arrows serve all its children.
class Witnesses {
 public:
  std::size_t size() const { return list_.size(); }
  void truncate(std::size_t size) { list_.resize(size); }

  /// Adds the witnesses that use all arrows in `required`, at least the irreducible ones.
  /// `main` has at most `paired_arrows` arrows.
  void add(const Flat& main, ArrowSet required);

  /// What the witnesses from `first` on prove about a clipping of all the arrows in `all`.
  Label verdict(const Clipping& clipping, ArrowSet all, std::size_t first) const {
    Label label = Label::zero;
    for (const Witness& witness : std::span(list_).subspan(first)) {
      if (!reduces_to(clipping, witness)) continue;
      if (witness.arrows != all || witness.clip_level != clipping.clip_level) return Label::r;
      label = Label::i;
    }
    return label;
  }

 private:
  struct Witness {
    PairSet not_at_tails;  ///< Pairs of its arrows that are not clipped at their tails.
    PairSet not_at_heads;
    PairSet crossed;
    PairSet pairs;
    ArrowSet arrows;
    int clip_level;
  };

  /// Reductions never part two arrows and never build a corner; they can do all else.
  static bool reduces_to(const Clipping& clipping, const Witness& witness) {
    return ((clipping.at_tails & witness.not_at_tails) |
            (clipping.at_heads & witness.not_at_heads) |
            ((clipping.crossed ^ witness.crossed) & witness.pairs)) == 0;
  }

  void flush(const Flat& main, int most_ends);

  std::vector<Witness> list_;
  Clippings clippings_;
  std::array<std::uint16_t, 1U << paired_arrows> touched_{};  ///< The indices of each arrow set.
  EndSelections batch_;
  /// What each selection of the batch stands for.
  std::array<std::uint16_t, EndSelections::capacity> batch_arrows_{};
  std::array<std::uint8_t, EndSelections::capacity> batch_clipping_{};
  std::array<Clipping, EndSelections::capacity + 1> clippings_in_batch_{};
};

}  // namespace krajewski
