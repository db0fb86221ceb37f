#include "engine/search/nodes/partial.hpp"

namespace krajewski::search {

PieceList all_single_arrows(int size, Ko ko) {
  PieceList list;
  Piece* out = list.reserve(size * size * size);
  for (int row = 0; row < size; ++row) {
    for (int tail = 0; tail < size; ++tail) {
      for (int head = 0; head < size; ++head) {
        if (tail == head || (ko == Ko::six && (tail == row || head == row))) continue;
        *out++ = {std::uint8_t(row), std::uint8_t(tail), std::uint8_t(head),
                  Piece::single | Piece::stars};
      }
    }
  }
  list.end_at(out);
  return list;
}

Partial::Partial(const Flat& flat) : size(flat.size), ko(flat.ko) {
  for (const FlatArrow arrow : flat.arrows()) {
    const int tag = (arrow.has(FlatArrow::joined) ? components - 1 : Piece::single | Piece::stars) |
                    (arrow.has(FlatArrow::enters) ? Piece::enters : 0) |
                    (arrow.has(FlatArrow::turned) ? Piece::turned : 0);
    add({arrow.row, arrow.near, arrow.far, std::uint8_t(tag)});
  }
}

void Partial::add(Piece piece) {
  assert(level < max_arrows - 1 && piece.near != piece.far);
  assert(piece.is_single() ? components < Piece::gone : piece.component() < components);
  if (piece.is_single()) {
    piece = piece.in_component(components++);
    ++weight;
  } else if (is_lone(piece.component())) {
    // The second arrow decides which end of the first is the centre.
    Piece& lone = arrows[std::countr_zero(members[piece.component()])];
    if (lone.near != piece.centre_column()) lone = lone.flipped();
  } else {
    ++weight;
  }
  assert(members[piece.component()] == 0 || first(piece.component()).near == piece.centre_column());
  members[piece.component()] |= ArrowSet{1} << level;
  if (piece.has(Piece::turned)) turned |= ArrowSet{1} << level;
  arrows[level++] = piece;
}

Flat Partial::flat(ArrowSet kept) const {
  Flat result(size, ko);
  for (int component = 0; component < components; ++component) {
    int joined = 0;
    for (ArrowSet rest = members[component] & kept; rest != 0; rest &= rest - 1) {
      const Piece arrow = arrows[std::countr_zero(rest)];
      const int flags = joined | (arrow.has(Piece::enters) ? FlatArrow::enters : 0) |
                        (arrow.has(Piece::turned) ? FlatArrow::turned : 0);
      result.push({arrow.row, arrow.near, arrow.far, std::uint8_t(flags)});
      joined = FlatArrow::joined;
    }
  }
  return result;
}

}  // namespace krajewski::search
