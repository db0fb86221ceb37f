// The vector code behind test_selections.
#pragma once

#include "engine/nets/clip/minors.hpp"

namespace krajewski {

/// The work grows as n 2^n.
inline constexpr int largest_vector_body = 9;

/// Writes the determinants modulo 2^16, one in each lane.
void test_selections_modulo(const Flat& main, EndSelections& selections);

}  // namespace krajewski
