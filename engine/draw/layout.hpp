// Which way each arrow takes through the body. Every format draws from this one layout.
#pragma once

#include <krajewski/diagram.hpp>

#include <algorithm>
#include <vector>

namespace krajewski::draw {

/// The clip point of a star.
struct Dot {
  Cell cell;
  bool mirrored = false;  ///< In the transposed half.
};

/// The arrows between a component's centre and one of its far ends, drawn as one multiple line.
struct Stroke {
  static constexpr int no_dot = -1;

  bool vertical = false;
  int line = 0;  ///< The row, or the column if it is vertical.
  int near = 0;  ///< Where along that line the centre is.
  int far = 0;
  bool leaves = true;  ///< Whether it points away from the centre.
  int count = 1;
  int dot = no_dot;  ///< Its centre among the layout's dots. A single arrow has none.
  bool mirrored = false;
  /// 0 is the line itself; -1, -2, ... lie above it or to its left, 1, 2, ... on the other side.
  int lane = 0;

  int low() const { return std::min(near, far); }
  int high() const { return std::max(near, far); }
  int span() const { return high() - low(); }
  Cell cell(int place) const { return vertical ? Cell{place, line} : Cell{line, place}; }
  bool ends_in(Cell end) const { return cell(near) == end || cell(far) == end; }
  /// Whether both run along some stretch of one row or column.
  bool overlaps(const Stroke& other) const {
    return vertical == other.vertical && line == other.line && low() < other.high() &&
           other.low() < high();
  }
};

/// Strokes that overlap have different lanes, and one that passes a cell is never in lane 0.
struct Layout {
  int size = 0;
  std::vector<Dot> dots;
  std::vector<Stroke> strokes;  ///< Short ones first.
};

Layout lay_out(const Diagram& diagram, bool with_transposed_half = false);

}  // namespace krajewski::draw
