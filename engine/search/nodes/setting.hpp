// What all nodes of one search share.
#pragma once

#include <krajewski/search.hpp>

namespace krajewski {

/// Ways to visit fewer nodes. None changes a result; docs/completeness.md proves each.
struct PruningRules {
  bool root_order = true;    ///< Drop a piece that completes an earlier root.
  bool erasures = true;      ///< Drop a piece that makes a proper erasure non-singular.
  bool clips = true;         ///< Drop an arrow whose clip is non-singular.
  bool certificates = true;  ///< Branch only on the pieces that break a certificate.
  bool exclusion = true;     ///< Drop the piece of a finished branch.
  bool symmetry = true;      ///< Drop its images under the automorphisms of the node too.
  bool loads = true;         ///< Drop a piece that crowds too many arrows into a set of indices.
  bool signed_loads = true;  ///< Branch only on the pieces that relieve an overloaded signed set.
};

struct PruningRule {
  const char* name;
  bool PruningRules::*is_on;
};

/// In the order in which a job's identity names those that are off.
inline constexpr PruningRule all_pruning_rules[] = {
    {"root-order", &PruningRules::root_order}, {"erasures", &PruningRules::erasures},
    {"clips", &PruningRules::clips},           {"certificates", &PruningRules::certificates},
    {"exclusion", &PruningRules::exclusion},   {"symmetry", &PruningRules::symmetry},
    {"loads", &PruningRules::loads},           {"signed-loads", &PruningRules::signed_loads}};

namespace search {

struct Setting {
  Search search;
  PruningRules rules;
  int max_level;  ///< That which was asked for, or the level bound if that is lower.
  /// The nodes below this level are the top of the tree. Their branches define the tasks, which
  /// checkpoints and parts name by number, so they must never change.
  int top_levels = 0;
};

}  // namespace search
}  // namespace krajewski
