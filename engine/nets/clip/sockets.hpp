// The clippings of a main-net diagram, made from those of its parent: the new arrow stays single,
// or is clipped to one component.
#pragma once

#include "engine/nets/clip/clippings.hpp"

namespace krajewski {

/// Ways to clip a further arrow, one bit for each: to the tail or the head of one of the parent's
/// arrows, and along that arrow or across it.
using SocketSet = std::uint64_t;

/// All sockets at these arrows.
inline SocketSet sockets_of(ArrowSet arrows) {
  return arrows * SocketSet{0x0001'0001'0001'0001};
}

/// The sockets that the two ends of a new arrow fit.
struct Plugs {
  SocketSet tail;
  SocketSet head;

  /// The parent's arrows that equal the new one.
  ArrowSet equal_arrows() const { return ArrowSet(tail & head >> 16 & 0xffff); }
};

/// A clipping of the parent, with one socket for each different way to clip a further arrow.
struct OpenClipping {
  Clipping clipping;
  SocketSet sockets = 0;
  /// For each arrow with a socket: the arrows of its component that lie along it, and across it.
  std::array<std::array<std::uint16_t, 2>, paired_arrows> sides;

  int ways_to_clip(Plugs plugs) const { return std::popcount(sockets & (plugs.tail | plugs.head)); }

  /// Visits the result of each way to clip the arrow at `position`: its pairs and its clip level.
  template <class Visit>
  void clip(Plugs plugs, int position, Visit visit) const {
    const int first_pair = position * (position - 1) / 2;
    for (SocketSet rest = sockets & (plugs.tail | plugs.head); rest != 0; rest &= rest - 1) {
      const int socket = std::countr_zero(rest);
      const bool across = socket >= 32;
      const PairSet parallel = PairSet{sides[socket % 16][across]} << first_pair;
      const bool at_head = (plugs.head >> socket & 1) != 0;
      Clipping clipped = clipping;
      clipped.at_tails |= at_head ? 0 : parallel;
      clipped.at_heads |= at_head ? parallel : 0;
      clipped.crossed |= PairSet{sides[socket % 16][!across]} << first_pair;
      ++clipped.clip_level;
      visit(clipped);
    }
  }
};

class Sockets {
 public:
  /// It has at most `paired_arrows` arrows, single and written from their tails.
  void set_parent(const Flat& parent, Clippings::Copies copies);

  Plugs plugs(FlatArrow a) const {
    return {fitting_[place(a.row, a.near, false)], fitting_[place(a.row, a.far, true)]};
  }

  /// For a clipping of the parent and its stars, as a walk with the same `copies` gives them.
  OpenClipping open(const Clipping& clipping, std::span<const Clippings::Star> stars) const;

 private:
  static std::size_t place(int row, int column, bool head) {
    return std::size_t(row * max_body + column) * 2 + std::size_t(head);
  }
  template <class Visit>
  void for_each_socket(Visit visit);
  /// Equal for two sets exactly if they hold as many copies of each arrow.
  std::uint64_t contents(ArrowSet arrows) const;

  Flat parent_{0, Ko::zero};
  bool has_copies_ = false;
  std::array<ArrowSet, paired_arrows> copies_{};  ///< For each arrow, those equal to it.
  std::array<SocketSet, std::size_t{2} * max_body * max_body> fitting_{};  ///< By place.
};

}  // namespace krajewski
