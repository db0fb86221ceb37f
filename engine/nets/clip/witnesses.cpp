#include "engine/nets/clip/witnesses.hpp"

#include <algorithm>
#include <utility>

namespace krajewski {
namespace {

/// The level bound (docs/completeness.md) limits the stars of an irreducible diagram, and its
/// weight: the single arrows plus the clip level.
constexpr int largest_irreducible_star = 4;

int heaviest_irreducible(const Flat& main) {
  return main.ko == Ko::six ? main.size / 2 : main.size;
}

}  // namespace

void Witnesses::add(const Flat& main, ArrowSet required) {
  // An untouched index is a zero row, and one arrow raises the rank by at most 2.
  const unsigned all_indices = (1U << main.size) - 1;
  if (2 * main.level < main.size || touched_indices(main) != all_indices) return;
  for (int k = 0; k < main.level; ++k) {
    const FlatArrow a = main.slots[k];
    const auto indices = std::uint16_t(1U << a.row | 1U << a.near | 1U << a.far);
    for (unsigned set = 0; set < 1U << k; ++set) touched_[set | 1U << k] = touched_[set] | indices;
  }

  const ArrowSet all = (1U << main.level) - 1;
  const int most_weight = heaviest_irreducible(main);
  const int most_ends = std::min(2 * main.level, 3 * most_weight);
  std::size_t count = 0;
  std::size_t slot = 0;
  clippings_.prepare(main, Clippings::Copies::apart, largest_irreducible_star);
  clippings_.walk([&](const Clipping& clipping) {
    const int room = most_weight - clipping.clip_level;
    if (room < 0) return false;
    const ArrowSet base = clipping.in_stars | required;
    const int most_arrows = count_arrows(clipping.in_stars) + room;
    const ArrowSet optional = all & ~base;
    clippings_in_batch_[slot] = clipping;
    ArrowSet extra = 0;
    do {
      // Written in any case and kept by counting it, as a branch would often be mispredicted.
      const ArrowSet arrows = base | extra;
      const int level = count_arrows(arrows);
      batch_.tails[count] = std::uint16_t(arrows & ~clipping.tails_saved);
      batch_.heads[count] = std::uint16_t(arrows & ~clipping.heads_saved);
      batch_arrows_[count] = std::uint16_t(arrows);
      batch_clipping_[count] = std::uint8_t(slot);
      count += int(touched_[arrows] == all_indices) & int(2 * level >= main.size) &
               int(level <= most_arrows);
      if (count == EndSelections::capacity) {
        batch_.count = std::exchange(count, 0);
        flush(main, most_ends);
        clippings_in_batch_[slot = 0] = clipping;
      }
      extra = (extra - optional) & optional;
    } while (extra != 0);
    slot +=
        int(count > 0 && batch_clipping_[count - 1] == slot);  // Keep it if the batch refers to it.
    return room > 0;
  });
  batch_.count = count;
  flush(main, most_ends);
}

void Witnesses::flush(const Flat& main, int most_ends) {
  test_selections(main, most_ends, batch_);
  for (std::size_t k = 0; k < batch_.count; ++k) {
    if (batch_.regular[k] == 0) continue;
    const Clipping& clipping = clippings_in_batch_[batch_clipping_[k]];
    const PairSet pairs = pairs_within(batch_arrows_[k]);
    list_.push_back({pairs & ~clipping.at_tails, pairs & ~clipping.at_heads, clipping.crossed,
                     pairs, batch_arrows_[k], clipping.clip_level});
  }
}

}  // namespace krajewski
