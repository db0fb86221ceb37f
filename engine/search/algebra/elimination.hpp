// One exact elimination of a matrix, which then decides for every piece whether the matrix stays
// singular with it.
#pragma once

#include "engine/search/algebra/tableau.hpp"

namespace krajewski::search {

/// The largest body in KO-dimension 0 for which a sum of two products of minors fits in 64 bits.
inline constexpr int largest_exact_body = 11;

/// The plain reference. Stops, with only the corank set, once that exceeds `most_corank`.
void eliminate(const SmallMatrix& matrix, int most_corank, WideTableau& result);
/// For a tableau of corank 1 or 2. An extension whose component is absent is a whole arrow.
bool becomes_regular(const WideTableau& tableau, Piece piece, bool component_is_present);

/// Runs the vector code while all minors fit in a byte, and the reference otherwise.
class Elimination {
 public:
  Elimination();

  /// Returns the corank, or some number above `most_corank` if it is larger.
  int run(const SmallMatrix& matrix, int most_corank);
  /// Sets `mark` in the verdict of each piece that makes the matrix non-singular. The corank must
  /// be 1 or 2, and `verdicts` padded like the list.
  void sieve(const PieceList& list, const Presence& present, std::uint8_t mark,
             std::uint8_t* verdicts) const;
  const WideTableau& tableau();

 private:
  NarrowTableau narrow_{};
  WideTableau wide_{};
  int size_ = 0;
  bool use_vectors_;
  bool is_narrow_ = false;
};

/// An upper bound on the rank of an erasure and of all its clips, from its rows and columns alone.
inline int rank_bound(const Partial& partial, ArrowSet kept) {
  unsigned rows = 0;
  unsigned columns = 0;
  for (; kept != 0; kept &= kept - 1) {
    const Piece arrow = partial.arrows[std::countr_zero(kept)];
    rows |= 1U << arrow.row;
    columns |= 1U << arrow.near | 1U << arrow.far;
  }
  return std::min(2 * count_bits(rows), count_bits(rows | columns));
}

}  // namespace krajewski::search
