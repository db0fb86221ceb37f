// Colour refinement of the indices. The normal form rests on it, so its arithmetic is frozen.
#pragma once

#include "canon/classes/code.hpp"

namespace krajewski {

/// Scrambles a number. Its values only put things in order; they never decide an equality.
constexpr std::uint64_t scramble(std::uint64_t value) {
  constexpr std::uint64_t odd = 0x9e3779b97f4a7c15;
  value = (value + 1) * odd;
  return (value ^ value >> 32) * odd;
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
