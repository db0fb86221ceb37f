// The switches of the search.
#pragma once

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
};

}  // namespace krajewski
