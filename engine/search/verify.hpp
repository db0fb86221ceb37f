// Checks the result of a search in four ways. docs/completeness.md says how far each reaches, and
// what it shares with the search.
#pragma once

#include <krajewski/search.hpp>

#include "engine/search/neighbours.hpp"

namespace krajewski {

inline constexpr std::uint64_t neighbour_seed = 2005;

/// For the two checks that cannot be exhaustive.
struct Effort {
  double nets_seconds;
  std::uint64_t neighbour_trials;
};

struct Verification {
  std::uint64_t judged = 0;       ///< Diagrams that the plain rules label `i`.
  int nets_level = 0;             ///< The nets give the same list up to this level.
  std::uint64_t direct_sums = 0;  ///< Diagrams that are not connected, rebuilt from their parts.
  std::uint64_t neighbour_trials = 0;
  std::uint64_t neighbours = 0;  ///< The classes that those trials reached; all are in the list.
};

/// `list` is the sorted result of the search.
/// Throws RunError, which names a diagram, at any difference.
Verification verify(const Search& search, const DiagramList& list, Effort effort,
                    const RunOptions& options = {});

}  // namespace krajewski
