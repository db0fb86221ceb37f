#include "engine/nets/clip/sockets.hpp"

#include <utility>

namespace krajewski {
namespace {

SocketSet along(int arrow, bool at_head) {
  return SocketSet{1} << (arrow + (at_head ? 16 : 0));
}

SocketSet across(int arrow, bool at_head) {
  return along(arrow, at_head) << 32;
}

}  // namespace

template <class Visit>
void Sockets::for_each_socket(Visit visit) {
  const bool flips = parent_.ko == Ko::six;
  for (int k = 0; k < parent_.level; ++k) {
    const FlatArrow a = parent_.slots[k];
    for (const bool head : {false, true}) {
      const int column = head ? a.far : a.near;
      visit(fitting_[place(a.row, column, head)], along(k, head));
      visit(fitting_[place(column, a.row, head != flips)], across(k, head));
    }
  }
}

void Sockets::set_parent(const Flat& parent, Clippings::Copies copies) {
  for_each_socket([](SocketSet& fitting, SocketSet /*socket*/) { fitting = 0; });
  parent_ = parent;
  for_each_socket([](SocketSet& fitting, SocketSet socket) { fitting |= socket; });

  has_copies_ = false;
  for (int k = 0; k < parent.level; ++k) {
    copies_[k] =
        copies == Clippings::Copies::alike ? plugs(parent.slots[k]).equal_arrows() : 1U << k;
    has_copies_ |= copies_[k] != 1U << k;
  }
}

std::uint64_t Sockets::contents(ArrowSet arrows) const {
  if (!has_copies_) return arrows;
  std::uint64_t counts = 0;  // Four bits for each arrow's first copy.
  for (; arrows != 0; arrows &= arrows - 1) {
    counts += std::uint64_t{1} << 4 * std::countr_zero(copies_[std::countr_zero(arrows)]);
  }
  return counts;
}

// Equal components offer the same, so only the first has sockets.
OpenClipping Sockets::open(const Clipping& clipping, std::span<const Clippings::Star> stars) const {
  OpenClipping result;
  result.clipping = clipping;
  for (int k = 0; k < parent_.level; ++k) {
    const ArrowSet single_copies = copies_[k] & ~clipping.in_stars;
    const bool is_first = (single_copies & -single_copies) == 1U << k;
    result.sockets |= is_first ? sockets_of(1U << k) : 0;
    result.sides[k] = {std::uint16_t(1U << k), 0};
  }

  // A walk places equal stars one after the other.
  std::array<std::uint64_t, 3> previous{};
  for (const Clippings::Star& star : stars) {
    const bool at_head = star.at_head[0];
    const std::array own{contents(star.sides[0]), contents(star.sides[1]), std::uint64_t(at_head)};
    if (std::exchange(previous, own) == own) continue;
    const int first = std::countr_zero(star.sides[0]);
    // A corner on the diagonal with equal sides is its own transpose.
    result.sockets |= along(first, at_head) | (own[0] != own[1] ? across(first, at_head) : 0);
    result.sides[first] = {std::uint16_t(star.sides[0]), std::uint16_t(star.sides[1])};
  }
  return result;
}

}  // namespace krajewski
