// Checks the result of a search by means that share no pruning rule with it.
#pragma once

#include <krajewski/search.hpp>

#include "engine/run/diagram_list.hpp"

namespace krajewski {

struct Verification {
  std::uint64_t judged = 0;       ///< Diagrams that the plain rules label `i`.
  int nets_level = 0;             ///< The nets give the same list up to this level.
  std::uint64_t direct_sums = 0;  ///< Diagrams that are not connected, rebuilt from their parts.
};

/// `list` is the sorted result of the search. The nets get about `nets_seconds`.
/// Throws RunError, which names a diagram, at any difference.
Verification verify(const Search& search, const DiagramList& list, double nets_seconds,
                    const RunOptions& options = {});

}  // namespace krajewski
