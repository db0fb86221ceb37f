// The pieces by which a diagram grows, and lists of them.
#pragma once

#include <krajewski/diagram.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace krajewski::search {

/// One more arrow: a new single arrow, or an extension of a component. As in FlatArrow it is
/// written horizontally, from index 0, and (row, near) is the centre.
struct alignas(4) Piece {
  /// The tag: four bits for the component that the piece extends, then flags.
  static constexpr std::uint8_t single = 0x0F;
  static constexpr std::uint8_t gone = 0x0E;    ///< In place of a component: it is excluded.
  static constexpr std::uint8_t enters = 0x10;  ///< (row, near) has chirality -1.
  static constexpr std::uint8_t turned = 0x20;  ///< At right angles to its component's first arrow.
  /// Of a single arrow: a star with its centre at this end may yet hold it.
  static constexpr std::uint8_t star_at_near = 0x40;
  static constexpr std::uint8_t star_at_far = 0x80;
  static constexpr std::uint8_t stars = star_at_near | star_at_far;

  std::uint8_t row;
  std::uint8_t near;
  std::uint8_t far;
  std::uint8_t tag;

  bool has(std::uint8_t flag) const { return (tag & flag) != 0; }
  int component() const { return tag & single; }
  bool is_single() const { return component() == single; }
  int chirality() const { return has(enters) ? -1 : 1; }
  int tail() const { return has(enters) ? far : near; }
  int head() const { return has(enters) ? near : far; }
  /// The column of the centre, in the writing of the component's first arrow.
  int centre_column() const { return has(turned) ? row : near; }

  Piece in_component(int number) const {
    return {row, near, far, std::uint8_t((tag & ~single) | number)};
  }
  /// The same arrow, written from its other end.
  Piece flipped() const {
    const int ends = (tag & star_at_near) << 1 | (tag & star_at_far) >> 1;
    return {row, far, near, std::uint8_t(((tag & ~stars) ^ enters) | ends)};
  }
  friend bool operator==(const Piece&, const Piece&) = default;
};

/// Pieces, followed by enough slack that vector code may read whole vectors.
class PieceList {
 public:
  static constexpr int padding = 64;

  int size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Piece& operator[](int k) { return slots_[k]; }
  const Piece& operator[](int k) const { return slots_[k]; }
  const Piece* begin() const { return slots_.data(); }
  const Piece* end() const { return slots_.data() + size_; }

  /// Makes room for `most` pieces, to be written from the pointer on and closed with end_at().
  Piece* room_for(int most) {
    if (std::ssize(slots_) < most + padding) slots_.resize(most + padding);
    return slots_.data();
  }
  void end_at(const Piece* end) { size_ = int(end - slots_.data()); }
  void clear() { size_ = 0; }
  void push(Piece piece) {
    room_for(size_ + 1)[size_] = piece;
    ++size_;
  }

  /// Removes each piece for which drop(piece, position) holds, and returns their number.
  template <class Predicate>
  int drop_if(Predicate drop) {
    Piece* const slots = slots_.data();
    const int before = size_;
    int kept = 0;
    for (int k = 0; k < before; ++k) {
      const Piece piece = slots[k];
      slots[kept] = piece;
      kept += drop(piece, k) ? 0 : 1;
    }
    size_ = kept;
    return before - kept;
  }

 private:
  std::vector<Piece> slots_;
  int size_ = 0;
};

/// Every single arrow of the body, each written from its tail.
PieceList all_single_arrows(int size, Ko ko);

}  // namespace krajewski::search
