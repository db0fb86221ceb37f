// A layout in coordinates, for the formats that draw curves.
#pragma once

#include "engine/draw/geometry.hpp"
#include "engine/draw/layout.hpp"

#include <cassert>

namespace krajewski::draw {

/// In print. With it the usual pitch is the paper's 10 mm.
inline constexpr double millimetres_per_unit = 0.25;
inline constexpr double usual_pitch = 40;
inline constexpr double usual_radius = 5.6;
inline constexpr double dot_radius = 2.6;
/// Between the lines of a multiple arrow.
inline constexpr double line_gap = 2.6;
/// An arrow of higher multiplicity has this many lines, and its number beside its head.
inline constexpr int most_lines = 3;

/// Grey is for the transposed half, and red for what breaks an axiom.
enum class Ink : std::uint8_t { black, grey, red };

struct Disc {
  Point centre;
  double radius = 0;
  Ink ink = Ink::black;
};

struct Head {
  Point tip;
  Point direction;
};

/// Half the width of the head of an arrow of this multiplicity.
inline double half_width(int count) {
  return count == 1 ? 2.6 : 3.7 + (std::min(count, most_lines) - 1) * line_gap / 2;
}

/// The head whose middle lies this share of the way along the path.
Head head_at(const Path& path, double share, int count);

struct Arrow {
  Path spine;               ///< The middle of its lines, from chirality +1 to -1.
  std::vector<Path> lines;  ///< They run into the dot at a clip point, and else stop at the circle.
  Head head;
  int count = 1;
  Ink ink = Ink::black;
  bool dashed = false;  ///< A Majorana mass. It has no head.

  /// The outline of the head.
  Path barbs() const;
  /// The middle of the number that an arrow of more than most_lines bears.
  Point number_place() const;
};

/// Cell (1,1) lies at the origin.
struct Figure {
  int size = 0;
  double pitch = usual_pitch;  ///< From cell to cell. It grows until all lanes fit.
  double margin = 0;           ///< Around the centres of the outer cells.
  std::vector<Disc> circles;   ///< Row by row.
  std::vector<Disc> dots;
  std::vector<Arrow> arrows;  ///< One for each stroke.

  /// Width and height.
  double extent() const { return (size - 1) * pitch + 2 * margin; }
  Box bounds() const { return Box{{0, 0}, place({size, size})}.widened(margin); }
  Point place(Cell cell) const { return {(cell.column - 1) * pitch, (cell.row - 1) * pitch}; }
  const Disc& circle(Cell cell) const {
    assert(cell.row >= 1 && cell.row <= size && cell.column >= 1 && cell.column <= size);
    return circles[(cell.row - 1) * size + cell.column - 1];
  }
};

Figure make_figure(const Layout& layout, double least_pitch = usual_pitch);

}  // namespace krajewski::draw
