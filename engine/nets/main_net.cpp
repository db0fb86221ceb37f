// McKay's canonical augmentation ("Isomorph-free exhaustive generation", J. Algorithms 26, 1998):
// a child is kept only if its new arrow is the one that the child itself would choose to erase. The
// choice is made by a score that equivalences keep, so most children are refused before they are
// built. Where the best score is shared, a table or the normal form decides.
#include "engine/nets/main_net.hpp"

#include "canon/classes/colouring.hpp"
#include "canon/classes/normal_form.hpp"
#include "canon/diagram/validity.hpp"

#include <fmt/format.h>

#include <bit>
#include <cassert>
#include <limits>
#include <optional>

namespace krajewski {
namespace {

/// Depends only on which of the six indices are equal. Parts and checkpoints rest on these values:
/// a change needs a new version in the job's identity.
std::uint64_t pattern(FlatArrow a, FlatArrow b) {
  const std::array indices{a.row, a.near, a.far, b.row, b.near, b.far};
  std::uint64_t equalities = 0;
  for (std::size_t i = 1; i < indices.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) equalities = 2 * equalities + (indices[i] == indices[j]);
  }
  return scramble(equalities);
}

std::int16_t pair_score(FlatArrow a, FlatArrow b) {
  const std::uint64_t sum = pattern(a, b) + pattern(b, a) + pattern(opposite(a), opposite(b)) +
                            pattern(opposite(b), opposite(a));
  return std::int16_t(sum >> 40);
}

int touched_needed(FlatArrow arrow) {
  for (int touched = 0;; ++touched) {
    int next = touched;
    bool in_order = true;
    for (const int index : {arrow.row, arrow.near, arrow.far}) {
      if (index > next) in_order = false;
      if (index == next) ++next;
    }
    if (in_order) return touched;
  }
}

std::vector<FlatArrow> reachable_arrows(const Nets& nets, NetShortcuts shortcuts) {
  return single_arrows(shortcuts.untouched ? std::min(nets.size, 3 * nets.max_level) : nets.size,
                       nets.ko);
}

Flat without(Flat flat, int arrow) {
  flat.slots[arrow] = flat.slots[--flat.level];
  return flat;
}

}  // namespace

void check_nets(const Nets& nets) {
  check_body(nets.size, nets.ko);
  if (nets.max_level < 0 || nets.max_level > max_arrows) {
    throw InputError(fmt::format("the level must be 0 to {}, not {}", max_arrows, nets.max_level));
  }
  if (nets.labels.find_first_not_of("ir0") != std::string::npos) {
    throw InputError(fmt::format("the labels are i, r and 0, not '{}'", nets.labels));
  }
}

std::vector<FlatArrow> single_arrows(int size, Ko ko) {
  std::vector<FlatArrow> arrows;
  for (int number = 0; number < size * size * size; ++number) {
    const FlatArrow a{std::uint8_t(number / size / size), std::uint8_t(number / size % size),
                      std::uint8_t(number % size), 0};
    const bool on_diagonal = a.row == a.near || a.row == a.far;
    if (a.near != a.far && !(ko == Ko::six && on_diagonal)) arrows.push_back(a);
  }
  return arrows;
}

std::size_t MainNet::bytes_for(const Nets& nets, NetShortcuts shortcuts) {
  const std::size_t arrows = reachable_arrows(nets, shortcuts).size();
  return arrows * arrows * sizeof(Score);
}

MainNet::MainNet(const Nets& nets, NetShortcuts shortcuts)
    : body_arrows_(single_arrows(nets.size, nets.ko).size()),
      arrows_(reachable_arrows(nets, shortcuts)),
      stride_(arrows_.size()),
      pair_scores_(stride_ * stride_) {
  for (std::size_t a = 0; a < stride_; ++a) {
    const FlatArrow arrow = arrows_[a];
    index_[arrow_number(arrow)] = std::uint16_t(a);
    for (std::size_t b = 0; b <= a && shortcuts.best_arrow; ++b) {
      pair_scores_[a * stride_ + b] = pair_scores_[b * stride_ + a] = pair_score(arrow, arrows_[b]);
    }
    own_scores_.push_back(pair_scores_[a * stride_ + a]);
    touched_needed_.push_back(Score(shortcuts.untouched ? touched_needed(arrow) : 0));
  }
}

MainNet::Score MainNet::score(const Flat& flat, FlatArrow arrow) const {
  const Score* with = pair_scores(arrow);
  Score sum = 0;
  for (const FlatArrow other : flat.arrows()) sum = Score(sum + with[index_of(other)]);
  return sum;
}

// Scores wrap around. The loops over all arrows of the body are written so that they vectorise.
void MainNet::candidates(const Flat& parent, std::vector<Candidate>& found) const {
  const std::size_t count = stride_;
  std::array<Score, arrow_numbers> own;    // The new arrow's score in the child.
  std::array<Score, arrow_numbers> rival;  // The best score of the parent's arrows in the child.
  std::copy_n(own_scores_.begin(), count, own.begin());
  std::fill_n(rival.begin(), count, std::numeric_limits<Score>::min());
  for (const FlatArrow old : parent.arrows()) {
    const Score* with = pair_scores(old);
    const Score before = score(parent, old);
    for (std::size_t a = 0; a < count; ++a) {
      own[a] = Score(own[a] + with[a]);
      rival[a] = std::max(rival[a], Score(before + with[a]));
    }
  }

  const int touched = std::popcount(touched_indices(parent));
  std::array<std::uint8_t, arrow_numbers> wanted;
  for (std::size_t a = 0; a < count; ++a) {
    wanted[a] = std::uint8_t(int(own[a] >= rival[a]) & int(touched_needed_[a] <= touched));
  }
  for (const FlatArrow old : parent.arrows()) wanted[index_of(opposite(old))] = 0;

  found.resize(count);
  std::size_t kept = 0;
  for (std::size_t a = 0; a < count; ++a) {
    found[kept] = {arrows_[a], own[a] == rival[a]};
    kept += wanted[a];
  }
  found.resize(kept);
}

bool MainNet::has_first_claim(const Flat& child) const {
  const int last = child.level - 1;
  const Score best = score(child, child.slots[last]);
  assert(std::ranges::all_of(child.arrows(), [&](FlatArrow a) { return score(child, a) <= best; }));
  std::optional<Code> own_parent;
  for (int k = 0; k < last; ++k) {
    if (child.slots[k] == child.slots[last] || score(child, child.slots[k]) != best) continue;
    if (!own_parent) own_parent = find_normal_form(without(child, last)).code;
    if (find_normal_form(without(child, k)).code < *own_parent) return false;
  }
  return true;
}

std::size_t MainNet::allowed_arrows(const Flat& parent) const {
  const auto arrows = parent.arrows();
  std::size_t different = 0;
  for (auto at = arrows.begin(); at != arrows.end(); ++at) {
    if (std::find(arrows.begin(), at, *at) == at) ++different;
  }
  return body_arrows_ - different;
}

}  // namespace krajewski
