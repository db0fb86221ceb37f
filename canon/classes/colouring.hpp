// Colour refinement of the indices. The normal form rests on it, so its arithmetic is frozen.
#pragma once

#include "canon/classes/code.hpp"

#include <bit>

namespace krajewski {

/// Scrambles a number. Its values only put things in order; they never decide an equality.
constexpr std::uint64_t scramble(std::uint64_t value) {
  constexpr std::uint64_t odd = 0x9e3779b97f4a7c15;
  value = (value + 1) * odd;
  return (value ^ value >> 32) * odd;
}

// The three steps from the colours to the weights, as docs/normal-form.md defines them.

/// `colours` has those of the row, the centre and the far end, four bits each.
constexpr std::uint64_t signature(unsigned colours, bool near_on_diagonal, bool far_on_diagonal,
                                  unsigned kind) {
  return scramble(colours | unsigned(near_on_diagonal) << 12 | unsigned(far_on_diagonal) << 13 |
                  kind << 14);
}

/// From an arrow's signature, and the sums of those on its own side and on the other.
constexpr std::uint64_t value_in_star(std::uint64_t own, std::uint64_t side, std::uint64_t other) {
  return scramble(own + 3 * side + 5 * other);
}

/// What an arrow of this value adds to the weights of its row, its centre and its far end.
constexpr std::array<std::uint64_t, 3> weight_shares(std::uint64_t value) {
  return {value, std::rotl(value, 21), std::rotl(value, 42)};
}

/// An ordered partition of the indices: an index's colour is the number of indices in the cells
/// before its own. Once all colours differ, they are a permutation.
class Colouring {
 public:
  using Weights = std::array<std::uint64_t, max_body>;

  /// The touched indices share colour 0; each untouched one has a cell of its own after them.
  /// With `reverse`, the colouring is that of the reversed diagram.
  Colouring(const Flat& flat, bool reverse);

  bool is_discrete() const { return cell_starts_ == (1U << size_) - 1; }
  const Relabelling& relabelling() const { return relabelling_; }

  /// Splits each cell by the top 60 bits of the weights. Returns whether any cell was split.
  bool split(const Weights& weights);
  /// Splits cells by the arrows at their indices, until none splits any more.
  void refine(const Flat& flat);
  /// Puts the index before the rest of its cell.
  void single_out(int index);

  /// The first cell of more than one index, as a mask.
  unsigned first_tie() const;
  /// How many permutations agree with the colouring.
  std::uint64_t orderings() const;

 private:
  Weights arrow_weights(const Flat& flat) const;

  Relabelling relabelling_;
  int size_;
  unsigned cell_starts_;  ///< Bit c is set if some index has colour c.
};

}  // namespace krajewski
