// The diagram of the hot paths: fixed size, no allocation, indices from 0.
#pragma once

#include <krajewski/diagram.hpp>

#include <array>
#include <cassert>
#include <cstdint>
#include <span>

namespace krajewski {

/// One arrow, always written horizontally: it joins (row, near) to (row, far), and (row, near) is
/// its component's centre. A vertical arrow is stored transposed, in KO-dimension 6 with its
/// chirality flipped.
struct FlatArrow {
  static constexpr std::uint8_t enters = 1;  ///< (row, near) has chirality -1.
  static constexpr std::uint8_t joined = 2;  ///< In the same component as the arrow before it.
  static constexpr std::uint8_t turned = 4;  ///< At right angles to its component's first arrow.

  std::uint8_t row;
  std::uint8_t near;
  std::uint8_t far;
  std::uint8_t flags;

  bool has(std::uint8_t flag) const { return (flags & flag) != 0; }
  friend bool operator==(const FlatArrow&, const FlatArrow&) = default;
};

/// The arrows of a component stand together, in any order. Nothing is validated.
struct Flat {
  Flat(int body_size, Ko ko_dimension) : size(body_size), ko(ko_dimension) {}

  int size;
  Ko ko;
  int level = 0;
  std::array<FlatArrow, max_arrows> slots;

  std::span<const FlatArrow> arrows() const { return {slots.data(), std::size_t(level)}; }
  void push(FlatArrow arrow) {
    assert(level < max_arrows);
    slots[level++] = arrow;
  }
  /// One past the last arrow of the component that starts at `first`.
  int component_end(int first) const {
    int end = first + 1;
    while (end < level && slots[end].has(FlatArrow::joined)) ++end;
    return end;
  }
};

/// The arrow alone, written from its end of chirality +1.
inline FlatArrow from_tail(FlatArrow arrow) {
  const bool enters = arrow.has(FlatArrow::enters);
  return {arrow.row, enters ? arrow.far : arrow.near, enters ? arrow.near : arrow.far, 0};
}

/// The antiparallel arrow, for one that is written from its tail.
inline FlatArrow opposite(FlatArrow arrow) {
  assert(!arrow.has(FlatArrow::enters));
  return {arrow.row, arrow.far, arrow.near, 0};
}

/// One arrow of a component, transposed if it is vertical. Only `enters` is set.
FlatArrow horizontal_arrow(Cell centre, int chirality, Cell far_end, Ko ko);

/// Bit k is set if some arrow uses index k.
inline unsigned touched_indices(const Flat& flat) {
  unsigned touched = 0;
  for (const FlatArrow a : flat.arrows()) touched |= 1U << a.row | 1U << a.near | 1U << a.far;
  return touched;
}

Flat flatten(const Diagram& diagram);
Diagram unflatten(const Flat& flat);

}  // namespace krajewski
