// A proof that a matrix stays singular whatever neutral pieces are added to it.
#pragma once

#include "engine/search/tree/piece.hpp"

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

}  // namespace krajewski::search
