#include "engine/search/tree/brancher.hpp"

#include "engine/search/certificate/proposal.hpp"
#include "engine/search/rules/symmetry.hpp"

namespace krajewski::search {
namespace {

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

void Brancher::choose(Node& node, const Elimination& elimination) {
  const PieceList& list = node.candidates;
  node.branches.clear();
  if (list.empty()) return;
  if (rules_.certificates && !node.pending) return break_certificate(node, elimination);
  for (int k = 0; k < list.size(); ++k) {
    if (node.pending && list[k].component() != node.partial.newest().component()) continue;
    node.branches.push_back({k, Branch::whole});
  }
}

void Brancher::break_certificate(Node& node, const Elimination& elimination) {
  const PieceList& list = node.candidates;
  prices_.set(node.partial, list);
  const Certificate certificate = elimination.with_tableau(
      [&](const auto& tableau) { return cheap_certificate(tableau, node.partial.size, prices_); });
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
  tally_.add(level, Count::pruned_by_certificates,
             node.candidates.size() - std::ranges::count_if(node.branches, is_whole));
  if (node.branches.empty()) return tally_.add(level, Count::dead_nodes);
  std::ranges::sort(node.branches, {}, [&](Branch branch) {
    return turn_of(node, branch) << 24 | branch.candidate << 8 | branch.kind;
  });
  if (rules_.symmetry && node.may_be_symmetric && !node.pending) merge_orbits(node);
  tally_.add(level, Count::branches, node.branches.size());
  if (rules_.exclusion) tally_.add(level, Count::pruned_by_exclusion, node.branches.size() - 1);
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
