// The minimal matrices among those of a list of diagrams.
#pragma once

#include <krajewski/matrices.hpp>

#include "engine/run/control.hpp"
#include "engine/run/diagram_list.hpp"

namespace krajewski {

/// The second half of the public minimal_matrices, for a caller that has run the search for the
/// orientable irreducible diagrams itself, perhaps in parts.
std::vector<Matrix> minimal_matrices(const DiagramList& orientable, RunControl& control);

}  // namespace krajewski
