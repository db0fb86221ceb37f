#include "engine/search/tree/piece.hpp"

namespace krajewski::search {

PieceList all_single_arrows(int size, Ko ko) {
  PieceList list;
  Piece* out = list.room_for(size * size * size);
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

}  // namespace krajewski::search
