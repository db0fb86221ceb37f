// The last word on a non-singular diagram that the search has built.
#pragma once

#include <krajewski/rules.hpp>

#include "engine/search/algebra/elimination.hpp"

namespace krajewski::search {

/// Whether some reduction with a clip in it is non-singular. All proper erasures must be singular;
/// the diagram is then irreducible exactly if this is false.
bool clips_reduce(const Partial& diagram, CornerRule rule, Elimination& elimination);

}  // namespace krajewski::search
