// All clippings of a main-net diagram are made of the same arrows, so the non-singular diagrams
// that they can reduce to, the witnesses, are found once for all of them. The level bound leaves
// few to try. Those without the newest arrow serve all siblings; the others are subclippings of the
// parent with that arrow added. docs/architecture.md has the argument and an example.
//
// Which selections pass a test is hard to predict. So the loops here write each one in any case,
// and keep it by counting it.
#include "engine/nets/clip/witnesses.hpp"

#include <utility>

namespace krajewski {
namespace {

/// The level bound (docs/completeness.md) limits the stars of an irreducible diagram, and its
/// weight: the single arrows plus the clip level.
constexpr int largest_irreducible_star = 4;

/// No arrow has this clip, so it can stand for adding a single arrow.
constexpr ClipSet adding_a_single = ClipSet{1} << 15;
static_assert(paired_arrows <= 15);

int heaviest_irreducible(const Flat& main) {
  return main.ko == Ko::six ? main.size / 2 : main.size;
}

std::uint16_t indices_of(FlatArrow a) {
  return std::uint16_t(1U << a.row | 1U << a.near | 1U << a.far);
}

}  // namespace

inline Witnesses::Witness::Witness(const Clipping& clipping, ArrowSet used)
    : pairs(pairs_within(used)),
      not_at_tails(pairs & ~clipping.at_tails),
      not_at_heads(pairs & ~clipping.at_heads),
      crossed(clipping.crossed),
      arrows(used),
      clip_level(clipping.clip_level) {}

// An untouched index is a zero row, and one arrow raises the rank by at most 2.
void Witnesses::list_subclippings(const Flat& parent) {
  clippings_.clear();
  subclippings_.clear();
  const int fewest_arrows = (parent.size - 1) / 2;
  if (parent.level < fewest_arrows) return;
  for (int k = 0; k < parent.level; ++k) {
    const std::uint16_t indices = indices_of(parent.slots[k]);
    for (unsigned set = 0; set < 1U << k; ++set) touched_[set | 1U << k] = touched_[set] | indices;
  }

  const ArrowSet all = (1U << parent.level) - 1;
  const int most_weight = heaviest_irreducible(parent);
  clip_finder_.set_parent(parent, Clippings::Copies::apart);
  walk_.prepare(parent, Clippings::Copies::apart, largest_irreducible_star);
  walk_.walk([&](const Clipping& clipping) {
    const int room = most_weight - clipping.clip_level;
    if (room < 0) return false;
    const auto number = std::uint32_t(clippings_.size());
    const ClipSet clips =
        clippings_.emplace_back(clip_finder_.with_clips(clipping, walk_.stars())).clips;
    const ArrowSet optional = all & ~clipping.in_stars;
    std::size_t count = subclippings_.size();
    subclippings_.resize(count + (std::size_t{1} << count_arrows(optional)));
    ArrowSet singles = 0;
    do {
      const ArrowSet arrows = clipping.in_stars | singles;
      const int left = room - count_arrows(singles);
      // Only clipping to a single arrow adds no weight.
      subclippings_[count] = {
          left > 0 ? (clips & clips_to(arrows)) | adding_a_single : clips & clips_to(singles),
          number,
          std::uint16_t(arrows),
          std::uint16_t(arrows & ~clipping.tails_saved),
          std::uint16_t(arrows & ~clipping.heads_saved),
          touched_[arrows]};
      count += int(left >= 0) & int(count_arrows(arrows) >= fewest_arrows);
      singles = (singles - optional) & optional;
    } while (singles != 0);
    subclippings_.resize(count);
    return room > 0;
  });
}

template <class Visit>
void Witnesses::test_batch(const Flat& main, std::size_t count, Visit on_regular) {
  if (count == 0) return;
  batch_.count = count;
  test_selections(main, std::min(2 * main.level, 3 * heaviest_irreducible(main)), batch_);
  std::size_t regular = 0;
  for (std::size_t k = 0; k < count; ++k) {
    origins_[regular] = origins_[k];
    regular += int(batch_.regular[k] != 0);
  }
  for (const std::uint32_t origin : std::span(origins_).first(regular)) {
    on_regular(subclippings_[origin / 4], Addition(origin % 4));
  }
}

void Witnesses::set_parent(const Flat& parent) {
  assert(parent.level <= paired_arrows);
  list_subclippings(parent);
  inherited_.clear();
  const auto keep = [&](Subclipping& subclipping, Addition /*nothing*/) {
    inherited_.emplace_back(clippings_[subclipping.clipping].clipping, subclipping.arrows);
    // Whatever is added to a witness is reducible.
    subclipping.clips = 0;
  };
  const unsigned all_indices = (1U << parent.size) - 1;
  std::size_t count = 0;
  for (std::uint32_t k = 0; k < subclippings_.size(); ++k) {
    batch_.tails[count] = subclippings_[k].tails;
    batch_.heads[count] = subclippings_[k].heads;
    origins_[count] = 4 * k + nothing;
    count += int(subclippings_[k].indices == all_indices);
    if (count == EndSelections::capacity) test_batch(parent, std::exchange(count, 0), keep);
  }
  test_batch(parent, count, keep);
}

void Witnesses::set_child(const Flat& main) {
  assert(main.level >= 1 && main.level <= paired_arrows);
  own_.clear();
  child_arrows_ = (1U << main.level) - 1;
  if (subclippings_.empty()) return;
  const int position = main.level - 1;
  const unsigned arrow = 1U << position;
  const ArrowClips fitting = clip_finder_.fitting(main.slots[position]);
  const auto keep = [&](const Subclipping& subclipping, Addition addition) {
    const ParentClipping& base = clippings_[subclipping.clipping];
    const auto add = [&](const Clipping& own) {
      own_.emplace_back(own, subclipping.arrows | arrow);
    };
    if (addition == single) return add(base.clipping);
    base.clip(addition == clipped_at_tail ? ArrowClips{fitting.tail & subclipping.clips, 0}
                                          : ArrowClips{0, fitting.head & subclipping.clips},
              position, add);
  };

  const unsigned missing = ((1U << main.size) - 1) & ~indices_of(main.slots[position]);
  covering_.resize(subclippings_.size());
  std::size_t covering = 0;
  for (std::uint32_t k = 0; k < subclippings_.size(); ++k) {
    covering_[covering] = k;
    covering += int((missing & ~subclippings_[k].indices) == 0);
  }

  std::size_t count = 0;
  const auto select = [&](Addition addition, ClipSet fitting_end, unsigned tail, unsigned head) {
    if (fitting_end == 0) return;
    for (const std::uint32_t k : std::span(covering_).first(covering)) {
      batch_.tails[count] = std::uint16_t(subclippings_[k].tails | tail);
      batch_.heads[count] = std::uint16_t(subclippings_[k].heads | head);
      origins_[count] = 4 * k + addition;
      count += int((subclippings_[k].clips & fitting_end) != 0);
      if (count == EndSelections::capacity) test_batch(main, std::exchange(count, 0), keep);
    }
  };
  select(single, adding_a_single, arrow, arrow);
  select(clipped_at_tail, fitting.tail, 0, arrow);
  select(clipped_at_head, fitting.head, arrow, 0);
  test_batch(main, count, keep);
}

}  // namespace krajewski
