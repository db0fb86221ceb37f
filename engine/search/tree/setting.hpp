// What all nodes of one search share.
#pragma once

#include <krajewski/search.hpp>

#include "engine/search/pruning_rules.hpp"

namespace krajewski::search {

struct Setting {
  Search search;
  PruningRules rules;
  int max_level;  ///< That which was asked for, or the level bound if that is lower.
};

}  // namespace krajewski::search
