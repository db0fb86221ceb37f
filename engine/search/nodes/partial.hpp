// A diagram under construction, and the pieces by which it grows.
#pragma once

#include "canon/diagram/flat.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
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
  std::size_t heap_bytes() const { return slots_.capacity() * sizeof(Piece); }
  Piece& operator[](int k) { return slots_[k]; }
  const Piece& operator[](int k) const { return slots_[k]; }
  const Piece* begin() const { return slots_.data(); }
  const Piece* end() const { return slots_.data() + size_; }

  /// Makes space for `most` pieces, to be written from the pointer on and closed with end_at().
  Piece* reserve(int most) {
    if (std::ssize(slots_) < most + padding) slots_.resize(most + padding);
    return slots_.data();
  }
  void end_at(const Piece* end) { size_ = int(end - slots_.data()); }
  void clear() { size_ = 0; }
  void push(Piece piece) {
    reserve(size_ + 1)[size_] = piece;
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

/// A set of the arrows of a Partial, or the erasure that keeps them: bit k is the k-th arrow added.
using ArrowSet = std::uint32_t;

/// std::popcount is a library call unless the build targets a newer processor.
inline int count_bits(std::uint32_t bits) {
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  return int(((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24);
}

/// The highest weight of an irreducible diagram. Its level is at most twice that.
inline int weight_bound(int size, Ko ko) {
  return ko == Ko::six ? size / 2 : size;
}

/// The arrows stay in the order in which they came, so an ArrowSet means the same erasure in a
/// node and in all nodes below it.
struct Partial {
  Partial(int body_size, Ko ko_dimension) : size(body_size), ko(ko_dimension) {}
  explicit Partial(const Flat& flat);

  int size;
  Ko ko;
  int level = 0;
  int components = 0;
  int weight = 0;
  ArrowSet turned = 0;
  std::array<Piece, max_arrows> arrows{};
  /// The arrows of each component; none for Piece::single.
  std::array<ArrowSet, Piece::single + 1> members{};

  ArrowSet all() const { return (ArrowSet{1} << level) - 1; }
  Piece newest() const { return arrows[level - 1]; }
  Piece first(int component) const { return arrows[std::countr_zero(members[component])]; }
  bool is_lone(int component) const { return (members[component] & (members[component] - 1)) == 0; }
  bool is_corner(int component) const { return (members[component] & turned) != 0; }

  void add(Piece piece);
  Partial with(Piece piece) const {
    Partial larger = *this;
    larger.add(piece);
    return larger;
  }
  /// The whole diagram, or the whole components in `kept`.
  Flat flat(ArrowSet kept = ~ArrowSet{0}) const;
};

}  // namespace krajewski::search
