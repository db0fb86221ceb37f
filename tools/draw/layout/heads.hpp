// Where along its arrow each head goes.
#pragma once

#include "tools/draw/layout/figure.hpp"

namespace krajewski::draw {

/// A little past the middle as in the paper, or as near to there as is clear of other arrows.
void place_heads(Figure& figure);

}  // namespace krajewski::draw
