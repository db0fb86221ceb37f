// One exact elimination of a matrix, which then decides for every piece whether the matrix stays
// singular with it.
#pragma once

#include "engine/search/algebra/tableau.hpp"

namespace krajewski::search {

/// The largest body in KO-dimension 0 for which a sum of two products of minors fits in 64 bits.
inline constexpr int largest_exact_body = 11;

/// The plain reference.
void eliminate(const SmallMatrix& matrix, WideTableau& result);
/// For a tableau of corank 1 or 2. An extension whose component is absent is a whole arrow.
bool becomes_regular(const WideTableau& tableau, Piece piece, bool component_is_present);

/// Runs the vector code while all minors fit in a byte, and the reference otherwise.
class Elimination {
 public:
  Elimination();

  /// The input, which run() leaves as it is.
  SmallMatrix matrix;

  /// Much faster than one at a time. For up to `largest_batch` matrices of one size.
  static void run_together(std::span<Elimination> batch);
  /// Both return the corank.
  int run() {
    run_together({this, 1});
    return corank();
  }
  int run(const Partial& partial) {
    matrix.set(partial, partial.all());
    return run();
  }

  int corank() const { return is_narrow_ ? narrow_.corank : wide_.corank; }
  /// Sets `mark` in the verdict of each piece that makes the matrix non-singular. The corank must
  /// be 1 or 2, and `verdicts` padded like the list.
  void sieve(const PieceList& list, const Presence& present, std::uint8_t mark,
             std::uint8_t* verdicts) const;
  /// Returns use(tableau), for the narrow or the wide one.
  template <class Use>
  auto with_tableau(Use use) const {
    return is_narrow_ ? use(narrow_) : use(wide_);
  }

 private:
  NarrowTableau narrow_{};
  WideTableau wide_{};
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
