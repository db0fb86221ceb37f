// Growth by level on a logarithmic scale, as SVG.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace krajewski::draw {

struct Series {
  std::string name;
  std::map<int, double> by_level;  ///< A 0 has no place on the scale, and leaves a gap.
};

/// Each curve has its own colour, marker and dashes, so that it also prints in black and white.
std::string growth_plot(const std::string& title, const std::string& quantity,
                        const std::vector<Series>& curves);

}  // namespace krajewski::draw
