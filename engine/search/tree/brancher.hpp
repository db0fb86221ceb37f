// Chooses the branches of a node. A certificate and an overloaded signed set each prove that some
// of the candidates cannot complete the diagram, so one of the others must come. The proof that
// leaves the cheapest others wins, as the shortest column does in Knuth's search for exact covers.
#pragma once

#include "engine/search/algebra/prices.hpp"
#include "engine/search/nodes/setting.hpp"
#include "engine/search/tree/node.hpp"
#include "engine/search/tree/tally.hpp"

namespace krajewski::search {

class Brancher {
 public:
  Brancher(const Setting& setting, Tally& tally) : setting_(setting), tally_(tally) {}

  /// Whether one of the node's overloaded sets has no candidate with a negative cell.
  bool is_beyond_relief(const Node& node, std::span<const SignedSet> overloaded);
  /// Sets branches, one of which every diagram that the node must find takes. The elimination is
  /// that of the node's diagram.
  void choose(Node& node, const Elimination& elimination, std::span<const SignedSet> overloaded);
  /// Puts the branches in order, and keeps one of each orbit.
  void settle(Node& node);

 private:
  struct Choice {
    Certificate certificate;
    int price;
  };

  Choice cheapest(std::span<const SignedSet> overloaded) const;
  void break_certificate(Node& node, const Certificate& certificate) const;
  void merge_orbits(Node& node);

  const Setting& setting_;
  Tally& tally_;
  PriceList prices_;
  Count pruned_by_ = Count::pruned_by_certificates;  ///< The rule behind the last choice.
};

}  // namespace krajewski::search
