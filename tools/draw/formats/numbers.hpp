// Numbers as the picture formats write them.
#pragma once

#include "tools/draw/layout/geometry.hpp"

#include <cstdint>
#include <string>

namespace krajewski::draw {

/// With at most two decimals and no trailing zeros.
std::string number(double value);
/// With a true minus sign.
std::string signed_text(std::int64_t value);
/// "(x,y)", as TikZ and xy-pic write it.
std::string tex_point(Point point);

}  // namespace krajewski::draw
