// The main-net subalgorithm: each level grows from the one below by one single arrow.
#pragma once

#include <krajewski/nets.hpp>

#include "canon/packing/flat.hpp"
#include "engine/nets/shortcuts.hpp"

#include <vector>

namespace krajewski {

/// Every horizontal single arrow of the body, written from its tail.
std::vector<FlatArrow> single_arrows(int size, Ko ko);

/// Tells single arrows apart, for tables of `arrow_numbers` entries.
inline std::size_t arrow_number(FlatArrow a) {
  return std::size_t(a.row << 8 | a.near << 4 | a.far);
}
inline constexpr std::size_t arrow_numbers = std::size_t{max_body} * max_body * max_body;

/// Proposes the arrows to add to a main-net diagram. Threads share one object.
///
/// Each arrow of a diagram has a score, the sum of a pair score over the diagram's arrows.
/// Equivalences keep scores, so every class is reached by adding an arrow that scores best.
class MainNet {
 public:
  struct Candidate {
    FlatArrow arrow;
    bool tied;  ///< A different arrow of the child scores as well.
  };

  MainNet(const Nets& nets, NetShortcuts shortcuts);

  /// What such an object takes: up to 29 MB.
  static std::size_t bytes_for(const Nets& nets, NetShortcuts shortcuts);

  /// The parent's arrows must be written from their tails. With the shortcut `untouched`, it must
  /// touch the first indices; then so do its children.
  void candidates(const Flat& parent, std::vector<Candidate>& found) const;

  /// Of the best arrows, whether erasing the last one leaves the least normal form. That gives
  /// each class one parent class, so different parents can be expanded apart.
  bool has_first_claim(const Flat& child) const;

  /// How many arrows the rules allow to be added to the parent.
  std::size_t allowed_arrows(const Flat& parent) const;

 private:
  using Score = std::int16_t;

  std::size_t index_of(FlatArrow a) const { return index_[arrow_number(a)]; }
  const Score* pair_scores(FlatArrow a) const { return &pair_scores_[index_of(a) * stride_]; }
  Score score(const Flat& flat, FlatArrow arrow) const;

  std::size_t body_arrows_;
  std::vector<FlatArrow> arrows_;
  std::size_t stride_;
  std::array<std::uint16_t, arrow_numbers> index_{};
  std::vector<Score> pair_scores_;  ///< A symmetric table.
  std::vector<Score> own_scores_;   ///< Its diagonal.
  /// For each arrow, the fewest touched indices with which it skips no untouched one.
  std::vector<Score> touched_needed_;
};

}  // namespace krajewski
