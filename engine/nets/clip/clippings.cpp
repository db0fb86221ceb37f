// A clipping is a multiset of stars that uses no arrow too often. Listing the possible stars, and
// choosing from that list in order, therefore gives each clipping once.
#include "engine/nets/clip/clippings.hpp"

#include <algorithm>
#include <utility>

namespace krajewski {
namespace {

ClipSet along(int arrow, bool at_head) {
  return ClipSet{1} << (arrow + (at_head ? 16 : 0));
}

ClipSet across(int arrow, bool at_head) {
  return along(arrow, at_head) << 32;
}

}  // namespace

Flat clipped(const Flat& main, PairSet parallel, PairSet crossed, ArrowSet centred_at_heads) {
  assert(main.level <= paired_arrows && (parallel & crossed) == 0);
  Flat flat(main.size, main.ko);
  ArrowSet placed = 0;
  const auto place = [&](int k, std::uint8_t flags) {
    FlatArrow a = main.slots[k];
    if ((centred_at_heads >> k & 1) != 0) a = {a.row, a.far, a.near, FlatArrow::enters};
    a.flags |= flags;
    flat.push(a);
    placed |= 1U << k;
  };
  for (int first = 0; first < main.level; ++first) {
    if ((placed >> first & 1) != 0) continue;
    place(first, 0);
    for (int k = first + 1; k < main.level; ++k) {
      const PairSet pair = pairs_within(1U << first | 1U << k);
      if ((parallel & pair) != 0) place(k, FlatArrow::joined);
      if ((crossed & pair) != 0) place(k, FlatArrow::joined | FlatArrow::turned);
    }
  }
  assert(flat.level == main.level);
  return flat;
}

void Clippings::prepare(const Flat& main, Copies copies, int largest_star) {
  assert(std::ranges::all_of(main.arrows(), [](FlatArrow a) { return a.flags == 0; }));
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

template <class Visit>
void ClipFinder::for_each_clip(Visit visit) {
  const bool flips = parent_.ko == Ko::six;
  for (int k = 0; k < parent_.level; ++k) {
    const FlatArrow a = parent_.slots[k];
    for (const bool head : {false, true}) {
      const int column = head ? a.far : a.near;
      visit(by_place_[place(a.row, column, head)], along(k, head));
      visit(by_place_[place(column, a.row, head != flips)], across(k, head));
    }
  }
}

void ClipFinder::set_parent(const Flat& parent, Clippings::Copies copies) {
  assert(parent.level <= paired_arrows);
  for_each_clip([](ClipSet& fitting, ClipSet /*clip*/) { fitting = 0; });
  parent_ = parent;
  for_each_clip([](ClipSet& fitting, ClipSet clip) { fitting |= clip; });

  has_copies_ = false;
  for (int k = 0; k < parent.level; ++k) {
    copies_[k] =
        copies == Clippings::Copies::alike ? fitting(parent.slots[k]).equal_arrows() : 1U << k;
    has_copies_ |= copies_[k] != 1U << k;
  }
}

std::uint64_t ClipFinder::contents(ArrowSet arrows) const {
  if (!has_copies_) return arrows;
  std::uint64_t counts = 0;  // Four bits for each arrow's first copy.
  for (; arrows != 0; arrows &= arrows - 1) {
    counts += std::uint64_t{1} << 4 * std::countr_zero(copies_[std::countr_zero(arrows)]);
  }
  return counts;
}

// Equal components offer the same, so only the first has clips.
ParentClipping ClipFinder::with_clips(const Clipping& clipping,
                                      std::span<const Clippings::Star> stars) const {
  ParentClipping result;
  result.clipping = clipping;
  for (int k = 0; k < parent_.level; ++k) {
    const ArrowSet single_copies = copies_[k] & ~clipping.in_stars;
    const bool is_first = (single_copies & -single_copies) == 1U << k;
    result.clips |= is_first ? clips_to(1U << k) : 0;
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
    result.clips |= along(first, at_head) | (own[0] != own[1] ? across(first, at_head) : 0);
    result.sides[first] = {std::uint16_t(star.sides[0]), std::uint16_t(star.sides[1])};
  }
  return result;
}

}  // namespace krajewski
