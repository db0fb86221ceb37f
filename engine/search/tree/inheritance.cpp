#include "engine/search/tree/inheritance.hpp"

#include "engine/search/tree/heritage.hpp"
#include "engine/simd/dispatch.hpp"

namespace krajewski::search {

int inherit(const PieceList& from, const Partial& child, const Bottlenecks& bottlenecks,
            PieceList& to) {
  constexpr int most_extensions = 4 * max_body;
  const Heritage heritage(child, bottlenecks.view());
  std::array<Piece, most_extensions + PieceList::padding> offered;
  Selection selection{to.room_for(from.size() + most_extensions), offered.data()};
  (use_vector_code() ? select_heirs_by_vectors : select_heirs)(from, heritage, selection);

  Piece* out = selection.kept;
  for (const Piece piece : std::span(offered.data(), selection.offered)) {
    for (int k = 0; k < 4; ++k) {
      const std::uint8_t tag = heritage.extension_tags[k];
      const bool enters = (tag & Piece::enters) != 0;
      *out = {piece.row, enters ? piece.far : piece.near, enters ? piece.near : piece.far, tag};
      out += int(heritage.offers[k].matches(piece));
    }
  }
  to.end_at(out);
  return selection.crowded;
}

PieceList all_pieces(const Partial& partial, const Bottlenecks& bottlenecks) {
  PieceList list = all_single_arrows(partial.size, partial.ko);
  PieceList next;
  Partial start(partial.size, partial.ko);
  const Bottlenecks none;
  for (int k = 0; k < partial.level; ++k) {
    Piece piece = partial.arrows[k];
    if (piece.component() == start.components) piece.tag |= Piece::single | Piece::stars;
    start.add(piece);
    inherit(list, start, start.level == partial.level ? bottlenecks : none, next);
    std::swap(list, next);
  }
  return list;
}

void keep_orientable(const Partial& partial, PieceList& list) {
  // By row, the columns of the cells with chirality +1 and with -1.
  std::array<std::array<unsigned, max_body>, 2> cells{};
  const auto mark = [&](int row, int column, int side) {
    cells[side][row] |= 1U << column;
    cells[partial.ko == Ko::six ? 1 - side : side][column] |= 1U << row;
  };
  for (const Piece arrow : std::span(partial.arrows.data(), partial.level)) {
    mark(arrow.row, arrow.tail(), 0);
    mark(arrow.row, arrow.head(), 1);
  }
  for (int row = 0; row < partial.size; ++row) {
    if ((cells[0][row] & cells[1][row]) != 0) return list.clear();
  }
  list.drop_if([&](Piece piece, int) {
    return ((cells[1][piece.row] >> piece.tail() | cells[0][piece.row] >> piece.head()) & 1) != 0;
  });
}

}  // namespace krajewski::search
