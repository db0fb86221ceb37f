// How far from its row or column each stroke runs.
#pragma once

#include "tools/draw/layout/layout.hpp"

namespace krajewski::draw {

struct Course {
  double height = 0;      ///< Of its middle above the line, with the sign of the lanes.
  double reach = 0;       ///< The room that it needs beside the line.
  bool straight = false;  ///< At that height from end to end, like the paper's parallel arrows.
};

/// One course for each stroke, clear of the others and of circles of this radius.
std::vector<Course> plan_courses(const Layout& layout, double radius);

}  // namespace krajewski::draw
