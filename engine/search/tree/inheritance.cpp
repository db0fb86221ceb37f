#include "engine/search/tree/inheritance.hpp"

#include "engine/search/tree/node.hpp"

namespace krajewski::search {

void inherit(const PieceList& from, const Partial& child, PieceList& to) {
  const Piece newest = child.newest();
  const int component = newest.component();
  const bool is_lone = child.is_lone(component);
  // A second arrow adds no weight, and any other piece adds one.
  unsigned open = child.weight < weight_bound(child.size, child.ko) ? ~0U : 0;
  for (int k = 0; k < child.components; ++k) open |= unsigned(child.is_lone(k)) << k;

  // The antiparallel arrow, written from either end.
  const auto arrow_of = [](Piece piece) {
    piece.tag &= Piece::enters;
    return std::bit_cast<std::uint32_t>(piece);
  };
  Piece against = newest;
  against.tag ^= Piece::enters;
  const std::uint32_t banned = arrow_of(against);
  const std::uint32_t banned_too = arrow_of(against.flipped());
  const int centre = child.first(component).near;
  const unsigned rows = is_lone ? 1U << newest.row | 1U << newest.near | 1U << newest.far : 0;
  const unsigned ends = 1U << newest.row | 1U << newest.near | 1U << newest.far;

  Piece* out = to.room_for(from.size() + 4 * child.size);
  for (const Piece piece : from) {
    if (piece.row == Node::gone) continue;
    const bool fits = int(arrow_of(piece) != banned) & int(arrow_of(piece) != banned_too) &
                      (int(piece.component() != component) | int(piece.centre_column() == centre));
    *out = piece;
    out += fits & (open >> piece.component() & 1);
    if (piece.is_single() & fits &
        (rows >> piece.row & (ends >> piece.near | ends >> piece.far) & 1)) {
      out = write_extensions(newest, piece, child.ko, out);
    }
  }
  to.end_at(out);
}

PieceList all_pieces(const Partial& partial) {
  PieceList list = all_single_arrows(partial.size, partial.ko);
  PieceList next;
  Partial start(partial.size, partial.ko);
  for (int k = 0; k < partial.level; ++k) {
    Piece piece = partial.arrows[k];
    if (piece.component() == start.components) piece.tag |= Piece::single | Piece::stars;
    start.add(piece);
    inherit(list, start, next);
    std::swap(list, next);
  }
  return list;
}

int drop_crowded(const Bottlenecks& bottlenecks, PieceList& list) {
  Piece* const pieces = list.room_for(list.size());
  Piece* out = pieces;
  const int size = list.size();
  for (int k = 0; k < size; ++k) {
    Piece piece = pieces[k];
    const unsigned row = 1U << piece.row;
    const unsigned near = 1U << piece.near;
    const unsigned far = 1U << piece.far;
    const int closed = (bottlenecks.admit(row, far) ? 0 : Piece::star_at_near) |
                       (bottlenecks.admit(row, near) ? 0 : Piece::star_at_far);
    piece.tag &= ~closed;
    *out = piece;
    out += int(!piece.is_single()) | int(bottlenecks.admit(row, near | far));
  }
  list.end_at(out);
  return size - list.size();
}

}  // namespace krajewski::search
