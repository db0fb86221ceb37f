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
  std::array<int, std::size_t{2} * max_arrows> places;
  for (int k = 0; k < main.level; ++k) {
    const FlatArrow a = main.slots[k];
    ends_[places[2 * k] = place(a.row, a.near, false)][a.row > a.near] |= 1U << k;
    ends_[places[2 * k + 1] = place(a.row, a.far, true)][a.row > a.far] |= 1U << k;
  }

  ArrowSet others = 0;
  for (int k = 0; k < main.level; ++k) {
    const FlatArrow a = main.slots[k];
    const ArrowSet equal =
        ends_[places[2 * k]][a.row > a.near] & ends_[places[2 * k + 1]][a.row > a.far];
    copies_[k] = copies == Copies::alike ? equal : 1U << k;
    others |= copies_[k] ^ 1U << k;
  }
  has_copies_ = others != 0;

  // Few places are shared, and which ones is hard to predict: gather them without branching.
  std::array<std::pair<int, std::array<ArrowSet, 2>>, std::size_t{2} * max_arrows> shared;
  int count = 0;
  for (const int at : std::span(places).first(2 * std::size_t(main.level))) {
    const std::array<ArrowSet, 2> sides = std::exchange(ends_[at], {});
    const ArrowSet arrows = sides[0] | sides[1];
    shared[count] = {at, sides};
    count += int((arrows & (arrows - 1)) != 0);
  }
  for (const auto& [at, sides] : std::span(shared).first(count)) {
    const bool negative = at % 2 == 1;
    const bool on_diagonal = at / 2 / max_body == at / 2 % max_body;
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
  const auto add = [&](const Star& star) {
    const int arrows = std::popcount(star.sides[0] | star.sides[1]);
    if (arrows >= 2 && arrows <= largest_star) stars_.push_back(star);
  };
  const auto for_subsets = [&](ArrowSet pool, auto visit) {
    for (ArrowSet set = next_subset(0, pool); set != 0; set = next_subset(set, pool)) visit(set);
  };

  for_subsets(ends.sides[1], [&](ArrowSet own) { add({{own, 0}, {ends.at_head[1], false}}); });
  for_subsets(ends.sides[0], [&](ArrowSet first) {
    add({{first, 0}, ends.at_head});
    // On the diagonal each arrow can take either direction, and swapping the two changes nothing.
    for_subsets(on_diagonal ? ends.sides[0] ^ first : ends.sides[1], [&](ArrowSet second) {
      ArrowSet as_first = second;
      ArrowSet pool = all_;
      if (on_diagonal && take_copies(as_first, pool) && as_first > first) return;
      add({{first, second}, ends.at_head});
    });
  });
}

Flat Clippings::current() const {
  Flat flat(main_->size, main_->ko);
  ArrowSet single = all_;
  for (const Star& star : std::span(placed_).first(depth_)) {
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
