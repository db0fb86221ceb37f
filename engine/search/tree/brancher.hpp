// Chooses the branches of a node.
#pragma once

#include "engine/search/algebra/tableau.hpp"
#include "engine/search/certificate/price_list.hpp"
#include "engine/search/tally.hpp"
#include "engine/search/tree/node.hpp"

#include "engine/search/pruning_rules.hpp"

namespace krajewski::search {

class Brancher {
 public:
  Brancher(const PruningRules& rules, Tally& tally) : rules_(rules), tally_(tally) {}

  /// Sets branches, one of which every diagram that the node must find takes, and their images.
  /// The tableau is that of the node's diagram.
  void choose(Node& node, const WideTableau& tableau);

 private:
  void break_certificate(Node& node, const WideTableau& tableau);
  void merge_orbits(Node& node);

  const PruningRules& rules_;
  Tally& tally_;
  PriceList prices_;
};

}  // namespace krajewski::search
