// A node of the search: a singular diagram, its candidates, and the branches that it needs.
#pragma once

#include "engine/search/tree/roots.hpp"

namespace krajewski::search {

struct Branch {
  /// The branch takes the candidate as it is, or only as an arrow of a star about one of its ends.
  static constexpr std::uint8_t whole = 0;

  int candidate;
  std::uint8_t kind;  ///< `whole`, Piece::star_at_near or Piece::star_at_far.
};

/// Invariant: take any irreducible diagram that the node must find and no earlier node finds. Each
/// of its pieces that `partial` lacks is a candidate, with the star flag of the centre that it has.
struct Node {
  explicit Node(const Partial& diagram) : partial(diagram) {}

  Partial partial;
  RootId root = 0;
  /// The newest arrow is single, and the node need find only diagrams that extend its near end.
  bool pending = false;
  /// Worth a look for automorphisms: it is a root, or its parent has some.
  bool may_be_symmetric = false;
  PieceList candidates;
  /// Pieces that make `partial` non-singular and await the judge.
  PieceList finds;

  std::vector<Branch> branches;
  /// The images of each branch under the automorphisms, if there are any.
  std::vector<std::vector<Branch>> images;

  bool is_live() const { return !branches.empty() || !finds.empty(); }
  std::size_t heap_bytes() const {
    std::size_t bytes =
        candidates.heap_bytes() + finds.heap_bytes() + branches.capacity() * sizeof(Branch);
    for (const auto& each : images)
      bytes += sizeof(std::vector<Branch>) + each.capacity() * sizeof(Branch);
    return bytes;
  }

  /// Takes a finished branch, and its images, from the candidates of the later ones. The branch
  /// is one of `original`, which is this node or the one that it was copied from.
  void exclude(const Node& original, int branch) {
    exclude(original.branches[branch]);
    if (original.images.empty()) return;
    for (const Branch image : original.images[branch]) exclude(image);
  }

 private:
  void exclude(Branch branch) {
    assert(branch.candidate < candidates.size());
    Piece& piece = candidates[branch.candidate];
    if (branch.kind == Branch::whole) piece = piece.in_component(Piece::gone);
    piece.tag &= ~branch.kind;
  }
};

}  // namespace krajewski::search
