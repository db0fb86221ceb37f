// The irreducible diagrams that are not connected, built from the lists of smaller bodies.
#pragma once

#include <krajewski/search.hpp>

#include "engine/run/diagram_list.hpp"

namespace krajewski {

/// Those that the search must list, sorted.
DiagramList direct_sums(const Search& search, const RunOptions& options);

}  // namespace krajewski
