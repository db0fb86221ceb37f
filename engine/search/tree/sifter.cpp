#include "engine/search/tree/sifter.hpp"

#include "engine/search/rules/judge.hpp"

namespace krajewski::search {
namespace {

Presence presence(const Partial& partial, ArrowSet kept) {
  Presence present;
  for (std::size_t k = 0; k < present.size(); ++k) {
    present[k] = (partial.members[k] & kept) != 0 ? 0xFF : 0;
  }
  return present;
}

}  // namespace

void Sifter::clear_verdicts(const PieceList& list) {
  verdicts_.assign(list.size() + PieceList::padding, 0);
}

bool Sifter::test_erasures(const Partial& partial, int first, int end, const PieceList& list) {
  for (int k = first; k < end; ++k) {
    const int corank = batch_[k].corank();
    if (corank == 0) return false;
    if (corank <= 2)
      batch_[k].sieve(list, presence(partial, kept_[k]), reducible, verdicts_.data());
  }
  return true;
}

int Sifter::add_near_erasures(const Partial& partial) {
  // A root has no erasure that one arrow could make non-singular.
  if (!setting_.rules.erasures || 2 * partial.level < partial.size) return 1;
  for (int k = 1; k < partial.level; ++k) {
    const Piece arrow = partial.arrows[k - 1];
    SmallMatrix& matrix = batch_[k].matrix;
    matrix.set(batch_[0].matrix);
    matrix.add(arrow.row, arrow.near, partial.is_lone(arrow.component()) ? -arrow.chirality() : 0);
    matrix.add(arrow.row, arrow.far, arrow.chirality());
    kept_[k] = partial.all() ^ ArrowSet { 1 } << (k - 1);
  }
  return partial.level;
}

void Sifter::sift(Node& node) {
  const Partial& partial = node.partial;
  PieceList& list = node.candidates;
  node.finds.clear();
  taken_.clear();
  if (list.empty()) return;
  batch_[0].matrix.set(partial, partial.all());
  const int end = add_near_erasures(partial);
  Elimination::run_together({batch_.data(), std::size_t(end)});
  tally_.add(partial.level, Count::eliminations, end);
  if (batch_[0].corank() > 2) return;
  clear_verdicts(list);
  batch_[0].sieve(list, presence(partial, partial.all()), regular, verdicts_.data());
  if (!test_erasures(partial, 1, end, list)) {
    tally_.add(partial.level, Count::pruned_by_erasures, list.size());
    return list.clear();
  }

  const std::uint8_t* const verdicts = verdicts_.data();
  Piece* taken = taken_.room_for(list.size());
  Piece* find = node.finds.room_for(list.size());
  const int dropped = list.drop_if([&](Piece piece, int k) {
    const int verdict = verdicts[k];
    *find = *taken = piece;
    find += verdict == regular;
    taken += verdict != 0;
    return verdict != 0;
  });
  taken_.end_at(taken);
  node.finds.end_at(find);
  tally_.add(partial.level, Count::pruned_by_erasures, dropped - node.finds.size());
  if (node.pending) {
    const int star = partial.newest().component();
    node.finds.drop_if([&](Piece piece, int) { return piece.component() != star; });
  }
}

// A straight extension gives the diagram that its arrow, added singly, reduces to by a clip.
bool Sifter::drop_clipped(Node& node) {
  std::uint16_t heads[max_body][max_body]{};
  bool any = false;
  for (const Piece piece : taken_) {
    if (piece.is_single() || piece.has(Piece::turned)) continue;
    if (node.partial.is_corner(piece.component())) continue;
    heads[piece.row][piece.tail()] |= 1U << piece.head();
    any = true;
  }
  if (!any) return false;
  const auto is_clipped = [&](Piece piece, int) {
    return (heads[piece.row][piece.near] >> piece.far & unsigned(piece.is_single())) != 0;
  };
  const int dropped = node.candidates.drop_if(is_clipped);
  tally_.add(node.partial.level, Count::pruned_by_clips, dropped + node.finds.drop_if(is_clipped));
  return dropped > 0;
}

void Sifter::judge(Node& node) {
  const Partial& partial = node.partial;
  PieceList& finds = node.finds;
  const int before = finds.size();
  clear_verdicts(finds);
  // The erasures of one arrow are those that sift() tested here, and the parent's diagram.
  const int most_kept = partial.level - (setting_.rules.erasures ? 2 : 1);
  const int least_kept = (partial.size - 1) / 2;
  for (ArrowSet kept = 0; least_kept <= most_kept && kept < partial.all() && !finds.empty();) {
    int end = 0;
    for (; end < largest_batch && kept < partial.all(); ++kept) {
      const int level = count_bits(kept);
      if (level < least_kept || level > most_kept) continue;
      if (rank_bound(partial, kept) + 2 < partial.size) continue;
      kept_[end] = kept;
      batch_[end++].matrix.set(partial, kept);
    }
    Elimination::run_together({batch_.data(), std::size_t(end)});
    tally_.add(partial.level, Count::eliminations, end);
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
