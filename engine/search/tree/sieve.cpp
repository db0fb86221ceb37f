// Where corners are forgotten, every reduction is an erasure followed by clips of straight
// components, so the judge tries only those; docs/completeness.md gives the argument.
#include "engine/search/tree/sieve.hpp"

#include "engine/search/nodes/candidates.hpp"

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

/// Whether some reduction with a clip in it is non-singular. All proper erasures must be singular;
/// the diagram is then irreducible exactly if this is false.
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

Presence presence(const Partial& partial, ArrowSet kept) {
  Presence present;
  for (std::size_t k = 0; k < present.size(); ++k) {
    present[k] = (partial.members[k] & kept) != 0 ? 0xFF : 0;
  }
  return present;
}

}  // namespace

void Sieve::clear_verdicts(const PieceList& list) {
  verdicts_.assign(list.size() + PieceList::padding, 0);
}

bool Sieve::test_erasures(const Partial& partial, int first, int end, const PieceList& list) {
  if (end <= first) return true;
  Elimination::run_together({&batch_[first], std::size_t(end - first)});
  tally_.add(partial.level, Count::eliminations, end - first);
  for (int k = first; k < end; ++k) {
    const int corank = batch_[k].corank();
    if (corank == 0) return false;
    if (corank <= 2)
      batch_[k].mark_regular(list, presence(partial, kept_[k]), reducible, verdicts_.data());
  }
  return true;
}

// The top of the tree must not change, and the residues are worked out for symmetric matrices.
bool Sieve::uses_residues(const Partial& partial) const {
  return partial.level >= setting_.top_levels && partial.ko == Ko::zero;
}

bool Sieve::test_near_erasures(const Partial& partial, const PieceList& list) {
  // A root has no erasure that one arrow could make non-singular.
  if (!setting_.rules.erasures || 2 * partial.level < partial.size) return true;
  if (uses_residues(partial) && cancel_twos(elimination(), cancelled_)) {
    mark_residues(cancelled_, partial, list, reducible, verdicts_.data());
    return true;
  }
  for (int k = 1; k < partial.level; ++k) {
    const Piece arrow = partial.arrows[k - 1];
    SmallMatrix& matrix = batch_[k].matrix;
    matrix.set(batch_[0].matrix);
    matrix.add(arrow.row, arrow.near, partial.is_lone(arrow.component()) ? -arrow.chirality() : 0);
    matrix.add(arrow.row, arrow.far, arrow.chirality());
    kept_[k] = partial.all() ^ ArrowSet { 1 } << (k - 1);
  }
  return test_erasures(partial, 1, partial.level, list);
}

void Sieve::run(Node& node) {
  const Partial& partial = node.partial;
  PieceList& list = node.candidates;
  node.finds.clear();
  taken_.clear();
  if (list.empty()) return;
  const int corank = batch_[0].run(partial);
  tally_.add(partial.level, Count::eliminations);
  assert(corank > 0);  // The parent took this diagram from its candidates if not.
  if (corank > 2) return;
  clear_verdicts(list);
  batch_[0].mark_regular(list, presence(partial, partial.all()), regular, verdicts_.data());
  if (!test_near_erasures(partial, list)) {
    tally_.add(partial.level, Count::pruned_by_erasures, list.size());
    return list.clear();
  }

  const int before = list.size();
  take_marked(list, verdicts_.data(), regular, node.finds, taken_);
  tally_.add(partial.level, Count::pruned_by_erasures, before - list.size() - node.finds.size());
  if (node.pending) {
    const int star = partial.newest().component();
    node.finds.drop_if([&](Piece piece, int) { return piece.component() != star; });
  }
}

// A straight extension gives the diagram that its arrow, added singly, reduces to by a clip.
bool Sieve::drop_clipped(Node& node) {
  taken_.drop_if([&](Piece piece, int) {
    return int(piece.has(Piece::turned)) | int(node.partial.is_corner(piece.component()));
  });
  if (taken_.empty()) return false;
  const int dropped = drop_single_arrows(node.candidates, taken_);
  tally_.add(node.partial.level, Count::pruned_by_clips,
             dropped + drop_single_arrows(node.finds, taken_));
  return dropped > 0;
}

void Sieve::judge(Node& node) {
  const Partial& partial = node.partial;
  PieceList& finds = node.finds;
  const int before = finds.size();
  clear_verdicts(finds);
  // The erasures of one arrow are those that run() tested here, and the parent's diagram.
  // Residues may have missed a piece.
  const bool has_tested = setting_.rules.erasures && !uses_residues(partial);
  const int most_kept = partial.level - (has_tested ? 2 : 1);
  const int least_kept = (partial.size - 1) / 2;
  for (ArrowSet kept = 0; least_kept <= most_kept && kept < partial.all() && !finds.empty();) {
    int end = 0;
    for (; end < largest_batch && kept < partial.all(); ++kept) {
      const int level = count_bits(kept);
      if (level < least_kept || level > most_kept) continue;
      const Support support(partial, kept);
      if (support.rank_bound() + 2 < partial.size) continue;
      const auto may_fill = [&](Piece piece) {
        return support.with(piece).rank_bound() == partial.size;
      };
      if (std::ranges::none_of(finds, may_fill)) continue;
      kept_[end] = kept;
      batch_[end++].matrix.set(partial, kept);
    }
    if (!test_erasures(partial, 0, end, finds)) finds.clear();
  }
  finds.drop_if([&](Piece piece, int k) {
    return verdicts_[k] != 0 ||
           clips_reduce(partial.with(piece), setting_.search.corner_rule, batch_[0]);
  });
  tally_.add(partial.level + 1, Count::non_singular, before);
  tally_.add(partial.level + 1, Count::reducible, before - finds.size());
}

}  // namespace krajewski::search
