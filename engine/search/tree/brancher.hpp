// Chooses the branches of a node.
#pragma once

#include "engine/search/algebra/elimination.hpp"
#include "engine/search/certificate/price_list.hpp"
#include "engine/search/tally.hpp"
#include "engine/search/tree/node.hpp"

#include "engine/search/pruning_rules.hpp"

namespace krajewski::search {

class Brancher {
 public:
  Brancher(const PruningRules& rules, Tally& tally) : rules_(rules), tally_(tally) {}

  /// Sets branches, one of which every diagram that the node must find takes. The elimination is
  /// that of the node's diagram.
  void choose(Node& node, const Elimination& elimination);
  /// Puts the branches in order, and keeps one of each orbit.
  void settle(Node& node);

 private:
  void break_certificate(Node& node, const Elimination& elimination);
  void merge_orbits(Node& node);

  const PruningRules& rules_;
  Tally& tally_;
  PriceList prices_;
};

}  // namespace krajewski::search
