// Tests the candidates of a node against its erasures.
#pragma once

#include "engine/search/algebra/elimination.hpp"
#include "engine/search/tally.hpp"
#include "engine/search/tree/node.hpp"
#include "engine/search/tree/setting.hpp"

namespace krajewski::search {

class Sifter {
 public:
  Sifter(const Setting& setting, Tally& tally) : setting_(setting), tally_(tally) {}

  /// Moves to the finds each candidate that makes the node's diagram non-singular, and drops those
  /// that do so with one older arrow erased. Deeper erasures prune too little to pay.
  void sift(Node& node);
  /// Of the diagram of the node that was sifted last, unless that has no candidates left.
  const WideTableau& tableau() { return whole_.tableau(); }

  /// Leaves the finds that give an irreducible diagram.
  void judge(Node& node);

 private:
  static constexpr std::uint8_t regular = 1;
  static constexpr std::uint8_t reducible = 2;

  void clear_verdicts(const PieceList& list);
  /// Returns false if the erasure itself is non-singular.
  bool test_erasure(const Partial& partial, ArrowSet kept, const PieceList& list);
  void mark_clipped(const Node& node);

  const Setting& setting_;
  Tally& tally_;
  Elimination whole_;
  Elimination erasure_;
  std::vector<std::uint8_t> verdicts_;
};

}  // namespace krajewski::search
