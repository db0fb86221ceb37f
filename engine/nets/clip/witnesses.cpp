// Which selections pass a test is hard to predict. So the loops here write each one in any case,
// and keep it by counting it.
#include "engine/nets/clip/witnesses.hpp"

#include <utility>

namespace krajewski {
namespace {

/// The level bound (docs/completeness.md) limits the stars of an irreducible diagram, and its
/// weight: the single arrows plus the clip level.
constexpr int largest_irreducible_star = 4;

/// No arrow has this socket, so it can stand for adding a single arrow.
constexpr SocketSet room_for_a_single = SocketSet{1} << 15;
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
void Witnesses::list_stems(const Flat& parent) {
  clippings_.clear();
  stems_.clear();
  const int fewest_arrows = (parent.size - 1) / 2;
  if (parent.level < fewest_arrows) return;
  for (int k = 0; k < parent.level; ++k) {
    const std::uint16_t indices = indices_of(parent.slots[k]);
    for (unsigned set = 0; set < 1U << k; ++set) touched_[set | 1U << k] = touched_[set] | indices;
  }

  const ArrowSet all = (1U << parent.level) - 1;
  const int most_weight = heaviest_irreducible(parent);
  sockets_.set_parent(parent, Clippings::Copies::apart);
  walk_.prepare(parent, Clippings::Copies::apart, largest_irreducible_star);
  walk_.walk([&](const Clipping& clipping) {
    const int room = most_weight - clipping.clip_level;
    if (room < 0) return false;
    const auto number = std::uint32_t(clippings_.size());
    const SocketSet sockets =
        clippings_.emplace_back(sockets_.open(clipping, walk_.stars())).sockets;
    const ArrowSet optional = all & ~clipping.in_stars;
    std::size_t count = stems_.size();
    stems_.resize(count + (std::size_t{1} << count_arrows(optional)));
    ArrowSet singles = 0;
    do {
      const ArrowSet arrows = clipping.in_stars | singles;
      const int left = room - count_arrows(singles);
      // Only clipping to a single arrow adds no weight.
      stems_[count] = {left > 0 ? (sockets & sockets_of(arrows)) | room_for_a_single
                                : sockets & sockets_of(singles),
                       number,
                       std::uint16_t(arrows),
                       std::uint16_t(arrows & ~clipping.tails_saved),
                       std::uint16_t(arrows & ~clipping.heads_saved),
                       touched_[arrows]};
      count += int(left >= 0) & int(count_arrows(arrows) >= fewest_arrows);
      singles = (singles - optional) & optional;
    } while (singles != 0);
    stems_.resize(count);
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
    on_regular(stems_[origin / 4], Addition(origin % 4));
  }
}

void Witnesses::set_parent(const Flat& parent) {
  list_stems(parent);
  inherited_.clear();
  const auto keep = [&](Stem& stem, Addition /*nothing*/) {
    inherited_.emplace_back(clippings_[stem.clipping].clipping, stem.arrows);
    // Whatever is added to a witness is reducible.
    stem.sockets = 0;
  };
  const unsigned all_indices = (1U << parent.size) - 1;
  std::size_t count = 0;
  for (std::uint32_t k = 0; k < stems_.size(); ++k) {
    batch_.tails[count] = stems_[k].tails;
    batch_.heads[count] = stems_[k].heads;
    origins_[count] = 4 * k + nothing;
    count += int(stems_[k].indices == all_indices);
    if (count == EndSelections::capacity) test_batch(parent, std::exchange(count, 0), keep);
  }
  test_batch(parent, count, keep);
}

void Witnesses::set_child(const Flat& main) {
  own_.clear();
  child_arrows_ = (1U << main.level) - 1;
  if (stems_.empty()) return;
  const int position = main.level - 1;
  const unsigned arrow = 1U << position;
  const Plugs plugs = sockets_.plugs(main.slots[position]);
  const auto keep = [&](const Stem& stem, Addition addition) {
    const OpenClipping& open = clippings_[stem.clipping];
    const auto add = [&](const Clipping& own) { own_.emplace_back(own, stem.arrows | arrow); };
    if (addition == single) return add(open.clipping);
    open.clip(addition == clipped_at_tail ? Plugs{plugs.tail & stem.sockets, 0}
                                          : Plugs{0, plugs.head & stem.sockets},
              position, add);
  };

  const unsigned missing = ((1U << main.size) - 1) & ~indices_of(main.slots[position]);
  covering_.resize(stems_.size());
  std::size_t covering = 0;
  for (std::uint32_t k = 0; k < stems_.size(); ++k) {
    covering_[covering] = k;
    covering += int((missing & ~stems_[k].indices) == 0);
  }

  std::size_t count = 0;
  const auto select = [&](Addition addition, SocketSet plug, unsigned tail, unsigned head) {
    if (plug == 0) return;
    for (const std::uint32_t k : std::span(covering_).first(covering)) {
      batch_.tails[count] = std::uint16_t(stems_[k].tails | tail);
      batch_.heads[count] = std::uint16_t(stems_[k].heads | head);
      origins_[count] = 4 * k + addition;
      count += int((stems_[k].sockets & plug) != 0);
      if (count == EndSelections::capacity) test_batch(main, std::exchange(count, 0), keep);
    }
  };
  select(single, room_for_a_single, arrow, arrow);
  select(clipped_at_tail, plugs.tail, 0, arrow);
  select(clipped_at_head, plugs.head, arrow, 0);
  test_batch(main, count, keep);
}

}  // namespace krajewski
