#include "engine/search/tree/brancher.hpp"

#include "engine/search/nodes/symmetry.hpp"

namespace krajewski::search {
namespace {

constexpr int no_choice = std::numeric_limits<int>::max();
/// Tuned on 8x8 and 9x9: the search for a certificate takes longer than so few branches.
constexpr int price_worth_a_certificate = 32;
/// First steps towards a certificate. More save a few nodes, but no time.
constexpr int tries_at_the_top = 6;
constexpr int tries_below = 3;

/// Branches with large subtrees come late, where the most candidates are excluded.
int turn_of(const Node& node, Branch branch) {
  const Piece piece = node.candidates[branch.candidate];
  if (branch.kind != Branch::whole) return 2;
  if (piece.is_single()) return 1;
  return node.partial.is_lone(piece.component()) ? 3 : 0;
}

/// The piece of a branch, with the branch's kind as its only star flag.
Piece marked(Piece piece, std::uint8_t kind) {
  piece.tag = (piece.tag & ~Piece::stars) | kind;
  return piece;
}

}  // namespace

Brancher::Choice Brancher::cheapest(std::span<const SignedSet> overloaded) const {
  Choice best{{}, no_choice};
  for (const SignedSet set : overloaded) {
    const Certificate certificate = certificate_of(set);
    const int price = prices_.total(certificate);
    if (price < best.price) best = {certificate, price};
    if (price == 0) break;
  }
  return best;
}

bool Brancher::is_beyond_relief(const Node& node, std::span<const SignedSet> overloaded) {
  if (overloaded.empty()) return false;
  prices_.set(node.partial, node.candidates);
  return cheapest(overloaded).price == 0;
}

void Brancher::choose(Node& node, const Elimination& elimination,
                      std::span<const SignedSet> overloaded) {
  const PieceList& list = node.candidates;
  node.branches.clear();
  if (list.empty()) return;
  const bool is_top = node.partial.level < setting_.top_levels;
  const bool may_certify = setting_.rules.certificates && !node.pending;
  if (may_certify || !overloaded.empty()) prices_.set(node.partial, list);

  const Choice relief = cheapest(overloaded);
  pruned_by_ = Count::pruned_by_signed_loads;
  if (relief.price == 0) return;
  if (may_certify && relief.price > price_worth_a_certificate) {
    const Certificate certificate = elimination.with_tableau([&](const auto& tableau) {
      return cheap_certificate(tableau, node.partial.size, prices_,
                               is_top ? tries_at_the_top : tries_below);
    });
    // At the same price, the branches of a certificate have the smaller subtrees.
    if (overloaded.empty() || 2 * prices_.total(certificate) < 3 * relief.price) {
      pruned_by_ = Count::pruned_by_certificates;
      return break_certificate(node, certificate);
    }
  }
  // A pending node branches only on its star, so that no child covers more than its parent.
  if (!node.pending && !overloaded.empty()) return break_certificate(node, relief.certificate);
  pruned_by_ = Count::pruned_by_certificates;
  for (int k = 0; k < list.size(); ++k) {
    if (node.pending && list[k].component() != node.partial.newest().component()) continue;
    node.branches.push_back({k, Branch::whole});
  }
}

void Brancher::break_certificate(Node& node, const Certificate& certificate) const {
  const PieceList& list = node.candidates;
  prices_.for_each_priced(certificate, [&](int k) {
    const Piece piece = list[k];
    if (!certificate.keeps(piece)) return node.branches.push_back({k, Branch::whole});
    for (const std::uint8_t end : {Piece::star_at_near, Piece::star_at_far}) {
      if (piece.has(end)) node.branches.push_back({k, end});
    }
  });
}

void Brancher::settle(Node& node) {
  const int level = node.partial.level;
  const auto is_whole = [](Branch branch) { return branch.kind == Branch::whole; };
  node.images.clear();
  tally_.add(level, pruned_by_,
             node.candidates.size() - std::ranges::count_if(node.branches, is_whole));
  if (node.branches.empty()) return tally_.add(level, Count::dead_nodes);
  std::ranges::sort(node.branches, {}, [&](Branch branch) {
    return turn_of(node, branch) << 24 | branch.candidate << 8 | branch.kind;
  });
  if (setting_.rules.symmetry && node.may_be_symmetric && !node.pending) merge_orbits(node);
  tally_.add(level, Count::branches, node.branches.size());
  if (setting_.rules.exclusion)
    tally_.add(level, Count::pruned_by_exclusion, node.branches.size() - 1);
}

void Brancher::merge_orbits(Node& node) {
  const Symmetry symmetry(node.partial);
  node.may_be_symmetric = !symmetry.generators().empty();
  if (!node.may_be_symmetric) return;

  const PieceList& list = node.candidates;
  std::vector<std::pair<std::uint32_t, int>> positions;
  const auto key_of = [](Piece piece) { return std::bit_cast<std::uint32_t>(marked(piece, 0)); };
  positions.reserve(list.size());
  for (int k = 0; k < list.size(); ++k) positions.emplace_back(key_of(list[k]), k);
  std::ranges::sort(positions);

  constexpr std::uint8_t wholly = 1;
  std::vector<std::uint8_t> covered(list.size());
  std::size_t kept = 0;
  for (const Branch branch : node.branches) {
    if ((covered[branch.candidate] & (wholly | branch.kind)) != 0) continue;
    node.branches[kept++] = branch;
    std::vector<Branch>& images = node.images.emplace_back();
    for (const Piece image : symmetry.orbit(marked(list[branch.candidate], branch.kind))) {
      const auto found = std::ranges::lower_bound(positions, std::pair(key_of(image), 0));
      if (found == positions.end() || found->first != key_of(image)) continue;
      const auto kind = std::uint8_t(image.tag & Piece::stars);
      covered[found->second] |= kind == Branch::whole ? wholly : kind;
      images.push_back({found->second, kind});
    }
  }
  tally_.add(node.partial.level, Count::pruned_by_symmetry, node.branches.size() - kept);
  node.branches.resize(kept);
}

}  // namespace krajewski::search
