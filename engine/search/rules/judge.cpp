// Where corners are forgotten, every reduction is an erasure followed by clips of straight
// components; docs/completeness.md gives the argument.
#include "engine/search/rules/judge.hpp"

namespace krajewski::search {
namespace {

/// Whether two arrows, as written, start from one cell with one chirality.
bool share_centre(Piece a, Piece b) {
  return a.row == b.row && a.near == b.near && a.has(Piece::enters) == b.has(Piece::enters);
}

/// Tries the ways to clip the straight components of one erasure.
class Clipper {
 public:
  Clipper(const Partial& diagram, ArrowSet kept, Elimination& elimination)
      : matrix_(elimination.matrix), elimination_(elimination) {
    matrix_.set(diagram, kept);
    for (int component = 0; component < diagram.components; ++component) {
      const ArrowSet arrows = diagram.members[component] & kept;
      const bool is_corner = (arrows & diagram.turned) != 0 && (arrows & ~diagram.turned) != 0;
      if (arrows == 0 || is_corner) continue;
      stars_[count_++] = {diagram.arrows[std::countr_zero(arrows)], (arrows & (arrows - 1)) == 0};
    }
  }

  /// Leaves the stars before `next` as they are, and clips each later one to an earlier one or not.
  bool finds_regular(int next = 1, bool has_clipped = false) {
    if (next >= count_) return has_clipped && elimination_.run() == 0;
    const Star star = stars_[next];
    for (int earlier = 0; earlier < next; ++earlier) {
      const Star host = stars_[earlier];
      if (host.is_absorbed || host.arrow.row != star.arrow.row) continue;
      for (const Piece centre : {star.arrow, star.arrow.flipped()}) {
        const bool meets = share_centre(centre, host.arrow) ||
                           (host.is_lone && share_centre(centre, host.arrow.flipped()));
        if (meets && clip_finds_regular(earlier, next, centre)) return true;
        if (!star.is_lone) break;
      }
    }
    return finds_regular(next + 1, has_clipped);
  }

 private:
  struct Star {
    Piece arrow;
    bool is_lone;
    bool is_absorbed = false;
  };

  bool clip_finds_regular(int host, int guest, Piece centre) {
    const Star before = stars_[host];
    stars_[host] = {centre, false};
    stars_[guest].is_absorbed = true;
    matrix_.add(centre.row, centre.near, -centre.chirality());
    const bool found = finds_regular(guest + 1, true);
    matrix_.add(centre.row, centre.near, centre.chirality());
    stars_[guest].is_absorbed = false;
    stars_[host] = before;
    return found;
  }

  SmallMatrix& matrix_;
  Elimination& elimination_;
  std::array<Star, Piece::single> stars_;
  int count_ = 0;
};

}  // namespace

bool clips_reduce(const Partial& diagram, CornerRule rule, Elimination& elimination) {
  // Any clip that reduces joins two arrows of one row, at a common tail or head.
  std::array<ArrowSet, max_arrows * max_arrows / 2> pairs;
  int pair_count = 0;
  for (int a = 0; a < diagram.level; ++a) {
    for (int b = 0; b < a; ++b) {
      const Piece x = diagram.arrows[a];
      const Piece y = diagram.arrows[b];
      if (x.row != y.row || x.component() == y.component()) continue;
      if (x.tail() == y.tail() || x.head() == y.head()) pairs[pair_count++] = 1U << a | 1U << b;
    }
  }
  for (ArrowSet kept = diagram.all(); pair_count > 0 && kept != 0; --kept) {
    // A clip puts two arrows into one component of rank 2.
    if (2 * (count_bits(kept) - 1) < diagram.size) continue;
    const auto is_kept = [&](ArrowSet pair) { return (kept & pair) == pair; };
    if (std::none_of(pairs.begin(), pairs.begin() + pair_count, is_kept)) continue;
    if (rank_bound(diagram, kept) < diagram.size) continue;
    if (Clipper(diagram, kept, elimination).finds_regular()) return true;
  }
  // The two readings differ only where there is a corner to clip onto.
  return rule == CornerRule::grow && pair_count > 0 && diagram.turned != 0 &&
         label_of(unflatten(diagram.flat()), rule) == Label::r;
}

}  // namespace krajewski::search
