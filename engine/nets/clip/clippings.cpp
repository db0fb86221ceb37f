// A clipping is a multiset of stars that uses no arrow too often. Listing the possible stars, and
// choosing from that list in order, therefore gives each clipping once.
#include "engine/nets/clip/clippings.hpp"

#include <algorithm>
#include <utility>

namespace krajewski {

void Clippings::prepare(const Flat& main, Copies copies, int largest_star) {
  main_ = &main;
  all_ = ArrowSet((std::uint64_t{1} << main.level) - 1);
  depth_ = 0;
  stars_.clear();

  const bool flips = main.ko == Ko::six;
  const auto place = [&](int row, int column, bool head) {
    const bool negative = head != (flips && row > column);
    return (std::min(row, column) * max_body + std::max(row, column)) * 2 + int(negative);
  };
  const auto bit = [](int row, int column, int k) {
    return std::uint64_t{1} << (k + (row > column ? max_arrows : 0));
  };
  const auto either_side = [](std::uint64_t ends) { return ArrowSet(ends | ends >> max_arrows); };

  std::array<int, std::size_t{2} * max_arrows> places;
  for (int k = 0; k < main.level; ++k) {
    const FlatArrow a = main.slots[k];
    ends_[places[2 * k] = place(a.row, a.near, false)] |= bit(a.row, a.near, k);
    ends_[places[2 * k + 1] = place(a.row, a.far, true)] |= bit(a.row, a.far, k);
  }

  // Two different arrows never share both places.
  ArrowSet others = 0;
  for (int k = 0; k < main.level && copies == Copies::alike; ++k) {
    copies_[k] = either_side(ends_[places[2 * k]]) & either_side(ends_[places[2 * k + 1]]);
    others |= copies_[k] ^ 1U << k;
  }
  has_copies_ = others != 0;

  // Few places are shared, and which ones is hard to predict: gather them without branching.
  std::array<std::uint64_t, std::size_t{2} * max_arrows> shared;
  int count = 0;
  for (int k = 0; k < 2 * main.level; ++k) {
    const std::uint64_t ends = std::exchange(ends_[places[k]], 0);
    shared[count] = ends;
    places[count] = places[k];
    count += int((ends & (ends - 1)) != 0);
  }
  for (int k = 0; k < count; ++k) {
    const bool negative = places[k] % 2 == 1;
    const bool on_diagonal = places[k] / 2 / max_body == places[k] / 2 % max_body;
    const std::array sides{ArrowSet(shared[k]), ArrowSet(shared[k] >> max_arrows)};
    add_stars({sides, {negative, negative != flips}}, on_diagonal, largest_star);
  }
}

/// Counts through the subsets that hold the first copies of each arrow; 0 follows the last.
ArrowSet Clippings::next_subset(ArrowSet subset, ArrowSet pool) const {
  if (!has_copies_) return (subset - pool) & pool;
  while (pool != 0) {
    const ArrowSet equal = copies_[std::countr_zero(pool)] & pool;
    const ArrowSet left = equal & ~subset;
    if (left != 0) return subset | (left & -left);
    subset ^= equal;
    pool ^= equal;
  }
  return 0;
}

void Clippings::add_stars(const Star& ends, bool on_diagonal, int largest_star) {
  const auto add = [&](Star star) {
    star.arrows = std::uint8_t(count_arrows(star.sides[0] | star.sides[1]));
    if (star.arrows >= 2 && star.arrows <= largest_star) stars_.push_back(star);
  };
  const auto for_subsets = [&](ArrowSet pool, auto visit) {
    for (ArrowSet set = next_subset(0, pool); set != 0; set = next_subset(set, pool)) visit(set);
  };

  // Most shared places have two arrows, which make one star away from the diagonal.
  const ArrowSet both = ends.sides[0] | ends.sides[1];
  if (count_arrows(both) == 2 && !on_diagonal) {
    const bool turn = ends.sides[0] == 0;
    return add({{ends.sides[turn], ends.sides[!turn]}, {ends.at_head[turn], ends.at_head[!turn]}});
  }

  for_subsets(ends.sides[1], [&](ArrowSet own) { add({{own, 0}, {ends.at_head[1], false}}); });
  for_subsets(ends.sides[0], [&](ArrowSet first) {
    add({{first, 0}, ends.at_head});
    // On the diagonal each arrow can take either direction, and swapping the two changes nothing.
    for_subsets(on_diagonal ? ends.sides[0] ^ first : ends.sides[1], [&](ArrowSet second) {
      ArrowSet as_first = second;
      ArrowSet pool = all_;
      if (has_copies_) take_copies(as_first, pool);
      if (on_diagonal && as_first > first) return;
      add({{first, second}, ends.at_head});
    });
  });
}

Flat Clippings::current() const {
  Flat flat(main_->size, main_->ko);
  ArrowSet single = all_;
  for (const Star& star : stars()) {
    std::uint8_t joined = 0;
    for (const int side : {0, 1}) {
      for (ArrowSet rest = star.sides[side]; rest != 0; rest &= rest - 1) {
        FlatArrow a = main_->slots[std::countr_zero(rest)];
        if (star.at_head[side]) a = {a.row, a.far, a.near, FlatArrow::enters};
        a.flags |= joined | (side == 1 ? FlatArrow::turned : 0);
        flat.push(a);
        joined = FlatArrow::joined;
      }
      single ^= star.sides[side];
    }
  }
  for (; single != 0; single &= single - 1) flat.push(main_->slots[std::countr_zero(single)]);
  return flat;
}

}  // namespace krajewski
