// One exact elimination of a matrix decides for every piece whether the matrix stays singular with
// it: a piece is an update of rank 2, so by the matrix determinant lemma only the kernel and a few
// entries of an inverse matter. The elimination is Bareiss's fraction-free one (Math. Comp. 22,
// 1968) in the form of exchange steps, so every number in it is a minor.
//
// It exists twice. The scalar code is the tests' reference, and takes over where a minor outgrows
// the bytes of the vector code.
#pragma once

#include "engine/search/nodes/partial.hpp"

namespace krajewski::search {

/// The most matrices that are eliminated together.
inline constexpr int largest_batch = 24;

/// A multiplicity matrix, padded with zeros.
struct SmallMatrix {
  SmallMatrix() = default;
  /// The matrix of an erasure.
  SmallMatrix(const Partial& partial, ArrowSet kept) { set(partial, kept); }

  void set(const Partial& partial, ArrowSet kept);
  /// Copies only the part in use.
  void set(const SmallMatrix& other);

  /// Adds a chirality at a cell and at its mirror image.
  void add(int row, int column, int chirality) {
    entries[row * stride + column] += chirality;
    entries[column * stride + row] += ko == Ko::six ? -chirality : chirality;
  }
  int at(int row, int column) const { return entries[row * stride + column]; }

  alignas(64) std::int16_t entries[max_body * max_body];
  int stride;  ///< 8 for a body that fits, so that a vector holds several rows; else 16.
  int size;
  Ko ko;
};

/// The rows of M that do not depend on earlier ones index a non-singular principal block B.
///
/// For an index of B, `rows` holds that row of scale * inverse(B), padded with zeros. For each
/// other index f it holds the kernel vector with -scale at f and 0 at the other such indices.
/// Every number is a minor of M, up to sign.
template <class Int>
struct Tableau {
  alignas(32) Int rows[max_body][max_body];
  Int scale;
  int corank;
  unsigned dependent;    ///< The indices outside B.
  bool is_tiny = false;  ///< No number exceeds `tiny`.

  /// Up to here the test for corank 1 fits in bytes and words; see docs/completeness.md.
  static constexpr int tiny = 14;

  /// A row of the padded inverse. It is 0 for a dependent index, and for `max_body`.
  const Int* inverse_row(int index) const {
    static constexpr Int zeros[max_body]{};
    return ((dependent | 1U << max_body) >> index & 1) != 0 ? zeros : rows[index];
  }
};

using WideTableau = Tableau<std::int64_t>;
using NarrowTableau = Tableau<std::int8_t>;

/// Which components of a Partial an erasure keeps: 0xFF for those, else 0.
using Presence = std::array<std::uint8_t, Piece::single + 1>;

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
  void mark_regular(const PieceList& list, const Presence& present, std::uint8_t mark,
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

/// The rows and the columns that some arrows lie in.
struct Support {
  Support(const Partial& partial, ArrowSet kept) {
    for (; kept != 0; kept &= kept - 1) *this = with(partial.arrows[std::countr_zero(kept)]);
  }

  Support with(Piece arrow) const {
    Support larger = *this;
    larger.rows |= 1U << arrow.row;
    larger.indices |= 1U << arrow.row | 1U << arrow.near | 1U << arrow.far;
    return larger;
  }
  /// An upper bound on the rank of those arrows, and of all their clips.
  int rank_bound() const { return std::min(2 * count_bits(rows), count_bits(indices)); }

  unsigned rows = 0;
  unsigned indices = 0;  ///< The rows and the columns together.
};

inline int rank_bound(const Partial& partial, ArrowSet kept) {
  return Support(partial, kept).rank_bound();
}

// The vector versions of eliminate() and becomes_regular(). Call them only if use_vector_code().

struct NarrowWork {
  const SmallMatrix* matrix;
  NarrowTableau* tableau;
  bool fits;  ///< Left or set false, with no result, if a minor on the way outgrows a byte.
};

/// For at least one and at most `largest_batch` matrices of one size.
void eliminate_narrow(std::span<NarrowWork> batch);

/// As Elimination::mark_regular.
void mark_regular_narrow(const NarrowTableau& tableau, int size, const PieceList& list,
                         const Presence& present, std::uint8_t mark, std::uint8_t* verdicts);

}  // namespace krajewski::search
