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

bool Sifter::test_erasure(const Partial& partial, ArrowSet kept, const PieceList& list) {
  if (rank_bound(partial, kept) + 2 < partial.size) return true;
  tally_.add(partial.level, Count::eliminations);
  const int corank = erasure_.run(SmallMatrix(partial, kept), 2);
  if (corank == 0) return false;
  if (corank <= 2) erasure_.sieve(list, presence(partial, kept), reducible, verdicts_.data());
  return true;
}

// A straight extension gives the diagram that its arrow, added singly, reduces to by a clip.
void Sifter::mark_clipped(const Node& node) {
  const PieceList& list = node.candidates;
  unsigned straight = 0;
  for (int k = 0; k < node.partial.components; ++k) {
    straight |= unsigned(!node.partial.is_corner(k)) << k;
  }
  std::uint16_t heads[max_body][max_body]{};
  unsigned any = 0;
  std::uint8_t* const verdicts = verdicts_.data();
  for (int k = 0; k < list.size(); ++k) {
    const Piece piece = list[k];
    const unsigned clips =
        straight >> piece.component() & (verdicts[k] != 0) & !piece.has(Piece::turned);
    heads[piece.row][piece.tail()] |= clips << piece.head();
    any |= clips;
  }
  if (any == 0) return;
  int pruned = 0;
  for (int k = 0; k < list.size(); ++k) {
    const Piece piece = list[k];
    const unsigned clips = heads[piece.row][piece.near] >> piece.far & piece.is_single();
    pruned += clips & (verdicts[k] < reducible);
    verdicts[k] |= clips * reducible;
  }
  tally_.add(node.partial.level, Count::pruned_by_clips, pruned);
}

void Sifter::sift(Node& node) {
  const Partial& partial = node.partial;
  PieceList& list = node.candidates;
  clear_verdicts(list);
  tally_.add(partial.level, Count::eliminations);
  if (whole_.run(SmallMatrix(partial, partial.all()), partial.size) > 2) return;
  whole_.sieve(list, presence(partial, partial.all()), regular, verdicts_.data());

  for (int erased = 0; setting_.rules.erasures && erased + 1 < partial.level; ++erased) {
    if (test_erasure(partial, partial.all() ^ ArrowSet{1} << erased, list)) continue;
    tally_.add(partial.level, Count::pruned_by_erasures, list.size());
    return list.clear();
  }
  const std::uint8_t* const verdicts = verdicts_.data();
  tally_.add(partial.level, Count::pruned_by_erasures,
             std::count_if(verdicts, verdicts + list.size(), [](int v) { return v >= reducible; }));
  if (setting_.rules.clips) mark_clipped(node);

  Piece* find = node.finds.room_for(list.size());
  list.drop_if([&](Piece piece, int k) {
    *find = piece;
    find += verdicts[k] == regular;
    return verdicts[k] != 0;
  });
  node.finds.end_at(find);
}

void Sifter::judge(Node& node) {
  const Partial& partial = node.partial;
  PieceList& finds = node.finds;
  const int before = finds.size();
  clear_verdicts(finds);
  // The erasures of one arrow are those that sift() tested here, and the parent's diagram.
  const int most_kept = partial.level - (setting_.rules.erasures ? 2 : 1);
  const int least_kept = (partial.size - 1) / 2;
  for (ArrowSet kept = 0; least_kept <= most_kept && kept < partial.all(); ++kept) {
    const int level = count_bits(kept);
    if (level < least_kept || level > most_kept || test_erasure(partial, kept, finds)) continue;
    finds.clear();
    break;
  }
  finds.drop_if([&](Piece piece, int k) {
    return verdicts_[k] != 0 ||
           clips_reduce(partial.with(piece), setting_.search.corner_rule, erasure_);
  });
  tally_.add(partial.level + 1, Count::non_singular, before);
  tally_.add(partial.level + 1, Count::reducible, before - finds.size());
}

}  // namespace krajewski::search
