// A diagram under construction.
#pragma once

#include "canon/diagram/flat.hpp"
#include "engine/search/tree/piece.hpp"

#include <bit>

namespace krajewski::search {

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
