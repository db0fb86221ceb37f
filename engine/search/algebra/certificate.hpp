// A certificate proves that a matrix stays singular whatever pieces of a certain kind are added to
// it, so that a node need branch only on the others. It is a subspace that all those matrices map
// into a smaller one: a "shrunk subspace" in the study of Edmonds's problem, and the linear form of
// a set that violates Hall's condition. docs/completeness.md has the proof and an example.
#pragma once

#include "engine/search/algebra/elimination.hpp"
#include "engine/search/nodes/loads.hpp"

#include <array>

namespace krajewski::search {

/// Which unit vectors, and which differences of two, lie in a subspace: those with label 0, and
/// those whose indices have equal labels.
using Labels = std::array<std::uint8_t, max_body>;

/// Subspaces U and W with dim W < dim U, such that the node's matrix maps U into W.
struct Certificate {
  alignas(16) Labels in_w;
  alignas(16) Labels across_u;  ///< Of the orthogonal complement of U.

  /// Whether the matrix of a cell maps U into W.
  bool keeps_cell(int row, int column) const {
    return (in_w[row] == 0 || across_u[column] == 0) && (in_w[column] == 0 || across_u[row] == 0);
  }
  /// Whether the matrix that the piece adds maps U into W.
  bool keeps(Piece piece) const {
    if (!piece.is_single()) return keeps_cell(piece.row, piece.far);
    return (in_w[piece.row] == 0 || across_u[piece.near] == across_u[piece.far]) &&
           (in_w[piece.near] == in_w[piece.far] || across_u[piece.row] == 0);
  }
  /// For a single arrow that it keeps: whether it keeps the stars of such arrows too.
  bool keeps_stars(Piece piece) const { return keeps_cell(piece.row, piece.near); }
};

/// The vector e_a - e_b, or e_a if b is `ground`.
struct Edge {
  static constexpr std::uint8_t ground = max_body;
  std::uint8_t a;
  std::uint8_t b;

  template <class Vector>
  auto difference(const Vector& vector) const {
    return vector[a] - (b == ground ? 0 : vector[b]);
  }
  bool lies_in(const Labels& labels) const { return difference(labels) == 0; }
};

struct Step {
  enum Kind : std::uint8_t {
    lift,   ///< W gains the edge, and U a vector that the matrix maps to it.
    widen,  ///< W gains the edge. Costs one of the surplus.
    cut,    ///< U keeps the vectors orthogonal to the edge. Costs one of the surplus.
  };
  Kind kind;
  Edge edge;
};

/// Adds an edge to the span of some edges.
inline Labels joined(const Labels& labels, Edge edge) {
  const std::uint8_t first = labels[edge.a];
  const std::uint8_t second = edge.b == Edge::ground ? 0 : labels[edge.b];
  const std::uint8_t low = std::min(first, second);
  const std::uint8_t high = std::max(first, second);
  Labels result;
  // As a loop it becomes three vector instructions; unrolled it does not.
#pragma GCC unroll 1
  for (int k = 0; k < max_body; ++k) result[k] = labels[k] == high ? low : labels[k];
  return result;
}

/// The labels of the subspace {0}.
inline constexpr Labels no_edges{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};

/// W is spanned by the pluses and U by the minuses. It keeps just the pieces with no negative cell.
/// It is no proof by its dimensions, but serves as one where the set is overloaded.
Certificate certificate_of(SignedSet set);

/// Starts from U = the kernel, W = {0}, and takes those steps that provably keep it a certificate.
/// Whatever the steps, the result is sound.
template <class Int>
Certificate certify(const Tableau<Int>& tableau, int size, std::span<const Step> steps);

}  // namespace krajewski::search
