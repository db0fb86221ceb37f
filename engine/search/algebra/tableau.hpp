// What an elimination starts from and ends with, in the scalar and in the vector code.
#pragma once

#include "engine/search/tree/partial.hpp"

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

}  // namespace krajewski::search
