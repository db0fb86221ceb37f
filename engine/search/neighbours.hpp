// A check of a list that uses nothing of the search: from listed diagrams, the rules lead to other
// irreducible ones, and a complete list has them all. It can find a hole, but not prove that there
// is none.
#pragma once

#include <krajewski/search.hpp>

#include "engine/run/diagram_list.hpp"

namespace krajewski {

/// Whether the search is to list this diagram if it is irreducible.
bool passes_filters(const Search& search, const Diagram& diagram);

struct Neighbours {
  std::uint64_t trials = 0;
  std::uint64_t reached = 0;       ///< Classes that some trial reached from another class.
  std::optional<Diagram> missing;  ///< The first of them that the list lacks.
};

/// Ten for each diagram of a short list, and one for twenty of a long one, up to a million.
std::uint64_t neighbour_trials_for(std::uint64_t diagrams);

/// Each of about `trials` trials takes a diagram of the sorted list, erases an arrow, adds one or
/// two so that the matrix is regular, and reduces the result to an irreducible diagram. The answer
/// depends on the seed, and not on the threads.
Neighbours visit_neighbours(const Search& search, const DiagramList& list, std::uint64_t trials,
                            std::uint64_t seed, const RunOptions& options = {});

}  // namespace krajewski
