// Tests the candidates of a node against its erasures and clips: the rules `erasures` and `clips`,
// and the judge, which has the last word on a non-singular diagram.
#pragma once

#include "engine/search/algebra/erasures.hpp"
#include "engine/search/nodes/setting.hpp"
#include "engine/search/tree/node.hpp"
#include "engine/search/tree/tally.hpp"

namespace krajewski::search {

class Sieve {
 public:
  Sieve(const Setting& setting, Tally& tally) : setting_(setting), tally_(tally) {}

  /// Moves to the finds each candidate that makes the node's diagram non-singular, and drops those
  /// that do so with one older arrow erased. Deeper erasures prune too little to pay.
  void run(Node& node);
  /// Of the diagram of the node that run() took last, unless that has no candidates left.
  const Elimination& elimination() const { return batch_[0]; }
  /// Drops from that node each single arrow that a clip turns into an extension that run() took
  /// from the candidates. Returns whether a candidate went.
  bool drop_clipped(Node& node);

  /// Leaves the finds that give an irreducible diagram.
  void judge(Node& node);

 private:
  static constexpr std::uint8_t regular = 1;
  static constexpr std::uint8_t reducible = 2;

  void clear_verdicts(const PieceList& list);
  bool uses_residues(const Partial& partial) const;
  /// Eliminates the matrices from `first` up to `end`, and sieves the list with them. Returns false
  /// if one is non-singular itself.
  bool test_erasures(const Partial& partial, int first, int end, const PieceList& list);
  /// The same for the erasures of one older arrow, once the whole diagram is eliminated.
  bool test_near_erasures(const Partial& partial, const PieceList& list);

  const Setting& setting_;
  Tally& tally_;
  std::vector<Elimination> batch_{largest_batch};
  std::array<ArrowSet, largest_batch> kept_{};  ///< The erasure behind each.
  NarrowTableau cancelled_{};
  std::vector<std::uint8_t> verdicts_;
  PieceList taken_;  ///< The extensions that run() took from the candidates.
};

}  // namespace krajewski::search
