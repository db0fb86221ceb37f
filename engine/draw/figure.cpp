// From lanes to curves, in the style of the paper's figures.
//
// Three steps, each of which only reads the ones before it. First each stroke gets its height
// beside its row or column, inner lanes first, so that it clears all below it. Then the grid is
// made wide enough for the highest, and the strokes become curves between circles and dots. Last,
// each head slides along its curve to a place where it touches nothing.
#include "engine/draw/figure.hpp"

#include <cassert>
#include <limits>
#include <map>
#include <numbers>
#include <numeric>

namespace krajewski::draw {
namespace {

// Heights.

struct Course {
  double height = 0;      ///< Of its middle above the line, with the sign of the lanes.
  double reach = 0;       ///< The room that it needs beside the line.
  bool straight = false;  ///< At that height from end to end, like the paper's parallel arrows.
};

constexpr double lane_gap = 3;
constexpr double number_room = 11;

double room(const Stroke& stroke) {
  return half_width(stroke.count) + (stroke.count > most_lines ? number_room : 0);
}

/// Strokes between the same two neighbouring cells lie side by side, evenly about their line.
Course short_course(const Stroke& stroke, const Layout& layout) {
  double height = 0;
  int others = 0;
  bool only_single_arrows = true;
  for (const Stroke& other : layout.strokes) {
    if (!other.overlaps(stroke)) continue;
    only_single_arrows &= other.span() == 1 && other.dot == Stroke::no_dot;
    if (other.lane == stroke.lane) continue;
    ++others;
    if (other.span() == 1)
      height += (other.lane < stroke.lane ? 1 : -1) * (room(other) + lane_gap / 2);
  }
  const bool straight = others == 1 && only_single_arrows;
  if (straight) height = std::copysign(half_width(1) + 0.8, height);
  // Half as long, it leaves its cells as steeply as a long stroke of twice its height.
  return {height, 2 * std::abs(height) + room(stroke), straight};
}

/// A long stroke clears the circles and the strokes in the lanes below its own.
Course long_course(const Stroke& stroke, const Layout& layout, const std::vector<Course>& courses,
                   double radius) {
  assert(stroke.lane != 0);
  const int side = stroke.lane < 0 ? -1 : 1;
  double floor = radius;
  for (std::size_t k = 0; k < courses.size(); ++k) {
    const Stroke& other = layout.strokes[k];
    if (!other.overlaps(stroke)) continue;
    if (other.span() == 1) {
      floor = std::max(floor, 2 * side * courses[k].height + room(other));
    } else if (other.lane * side > 0 && other.lane * side < stroke.lane * side) {
      floor = std::max(floor, courses[k].reach);
    }
  }
  const double height = floor + lane_gap + room(stroke);
  return {side * height, height + room(stroke)};
}

/// One course for each stroke, clear of the others and of circles of this radius.
std::vector<Course> plan_courses(const Layout& layout, double radius) {
  const std::vector<Stroke>& strokes = layout.strokes;
  std::vector<std::size_t> inner_first(strokes.size());
  std::iota(inner_first.begin(), inner_first.end(), 0);
  std::ranges::sort(inner_first, {}, [&](std::size_t k) {
    return strokes[k].span() == 1 ? 0 : std::abs(strokes[k].lane);
  });
  std::vector<Course> courses(strokes.size());
  for (const std::size_t k : inner_first) {
    courses[k] = strokes[k].span() == 1 ? short_course(strokes[k], layout)
                                        : long_course(strokes[k], layout, courses, radius);
  }
  return courses;
}

// Curves.

/// The stars of each cell that has any, as numbers of dots.
using DotsByCell = std::map<Cell, std::vector<int>>;

/// Several dots in one cell stand on a ring.
double ring_radius(std::size_t dots) {
  return dots < 2 ? 0 : 1.7 * dot_radius / std::sin(std::numbers::pi / static_cast<double>(dots));
}

double circle_radius(std::size_t dots) {
  return usual_radius + ring_radius(dots);
}

Point across(const Stroke& stroke) {
  return stroke.vertical ? Point{1, 0} : Point{0, 1};
}

/// From the stroke's centre to its far end. A long one has its full height at each cell it passes.
Path route(const Stroke& stroke, Course course, const Figure& figure) {
  const Point near = figure.place(stroke.cell(stroke.near));
  const Point far = figure.place(stroke.cell(stroke.far));
  const Point rise = course.height * across(stroke);
  if (course.straight) return {Curve::straight(near + rise, far + rise)};
  const Point start = stroke.dot == Stroke::no_dot ? near : figure.dots[stroke.dot].centre;
  if (course.height == 0) return {Curve::straight(start, far)};
  if (stroke.span() <= 2) {
    const Point top = between(near, far, 0.5) + rise;
    return {{start, 2 * top - between(start, far, 0.5), far}};
  }
  Path path = arch(near, far, 1.0 / stroke.span() * (far - near), rise);
  path.front().from = start;
  return path;
}

/// How far the arrows that end in this cell keep from other stars' dots, and then from each other.
double clearance(Cell cell, const Layout& layout, const std::vector<Course>& courses,
                 const Figure& figure) {
  std::vector<std::pair<int, Path>> routes;
  for (std::size_t k = 0; k < layout.strokes.size(); ++k) {
    const Stroke& stroke = layout.strokes[k];
    if (stroke.ends_in(cell)) routes.emplace_back(stroke.dot, route(stroke, courses[k], figure));
  }
  double to_dots = 2 * dot_radius;  // More than this gains nothing.
  double to_lines = figure.pitch;
  for (const auto& [dot, path] : routes) {
    const std::vector<Point> points = polyline(path);
    for (const auto& [other_dot, other_path] : routes) {
      if (other_dot == dot || other_dot == Stroke::no_dot) continue;
      to_dots = std::min(to_dots, distance_to_polyline(other_path.front().from, points));
      for (const double t : {0.1, 0.2, 0.3, 0.4}) {
        to_lines = std::min(to_lines, distance_to_polyline(other_path.front().at(t), points));
      }
    }
  }
  return 10 * to_dots + to_lines;
}

/// Turns the ring of dots to where the arrows keep furthest apart.
void spread_dots(Cell cell, const std::vector<int>& dots, const Layout& layout,
                 const std::vector<Course>& courses, Figure& figure) {
  constexpr int turns = 24;
  std::vector<Disc> best;
  double best_clearance = -1;
  for (int turn = 0; turn < turns; ++turn) {
    for (std::size_t k = 0; k < dots.size(); ++k) {
      const double angle = 2 * std::numbers::pi * (1.0 * turn / turns + 1.0 * k / dots.size());
      figure.dots[dots[k]].centre =
          figure.place(cell) + ring_radius(dots.size()) * Point{std::cos(angle), std::sin(angle)};
    }
    const double found = clearance(cell, layout, courses, figure);
    if (found > best_clearance + 0.01) {
      best_clearance = found;
      best = figure.dots;
    }
  }
  assert(!best.empty());
  figure.dots = best;
}

/// An end that is not clipped keeps clear of a circle that holds a dot.
Path from_free_end(Path path, Cell cell, const DotsByCell& dots, const Figure& figure) {
  const Disc& circle = figure.circle(cell);
  return from_rim(std::move(path), circle.centre, circle.radius + (dots.contains(cell) ? 2.4 : 0));
}

Arrow make_arrow(const Stroke& stroke, Course course, const DotsByCell& dots,
                 const Figure& figure) {
  const Path whole = route(stroke, course, figure);
  const auto line_at = [&](double offset) {
    Path path = shifted(whole, offset * across(stroke));
    if (stroke.dot == Stroke::no_dot) {
      path = from_free_end(std::move(path), stroke.cell(stroke.near), dots, figure);
    }
    path = from_free_end(backwards(std::move(path)), stroke.cell(stroke.far), dots, figure);
    return stroke.leaves ? backwards(std::move(path)) : path;
  };
  Arrow arrow{line_at(0), {}, {}, stroke.count, stroke.mirrored ? Ink::grey : Ink::black};
  const int lines = std::min(stroke.count, most_lines);
  for (int k = 0; k < lines; ++k)
    arrow.lines.push_back(line_at((k - (lines - 1) / 2.0) * line_gap));
  return arrow;
}

void add_circles(const DotsByCell& dots, Figure& figure) {
  for (int row = 1; row <= figure.size; ++row) {
    for (int column = 1; column <= figure.size; ++column) {
      const auto found = dots.find({row, column});
      figure.circles.push_back({figure.place({row, column}),
                                circle_radius(found == dots.end() ? 0 : found->second.size())});
    }
  }
}

// Heads.

double head_length(int count) {
  return 3.2 + (count == 1 ? half_width(1) : 0.8 * half_width(count));
}

Point middle(const Head& head, int count) {
  return head.tip - head_length(count) / 2 * head.direction;
}

/// The free room around the head of arrow `own`. The arrows before it have their heads already.
double room_around(std::size_t own, const Figure& figure,
                   const std::vector<std::vector<Point>>& spines) {
  const Arrow& arrow = figure.arrows[own];
  const Point centre = middle(arrow.head, arrow.count);
  const auto nearest_index = [&](double coordinate) {
    const int index = static_cast<int>(std::lround(coordinate / figure.pitch)) + 1;
    return std::clamp(index, 1, figure.size);
  };
  const Disc& circle = figure.circle({nearest_index(centre.y), nearest_index(centre.x)});
  double room = length(centre - circle.centre) - circle.radius - 1;
  for (std::size_t k = 0; k < spines.size(); ++k) {
    if (k == own) continue;
    const Arrow& other = figure.arrows[k];
    const double thickness = half_width(other.count) - half_width(1);
    room = std::min(room, distance_to_polyline(centre, spines[k]) - thickness);
    if (arrow.count > most_lines) {
      room = std::min(room, distance_to_polyline(arrow.number_place(), spines[k]));
      if (k < own && other.count > most_lines) {
        room = std::min(room, length(arrow.number_place() - other.number_place()) - 4);
      }
    }
    if (k < own) room = std::min(room, length(centre - middle(other.head, other.count)));
  }
  return room - half_width(arrow.count);
}

/// A little past the middle as in the paper, or as near to there as is clear of other arrows.
void place_heads(Figure& figure) {
  constexpr double enough_room = 4;
  constexpr int tries = 25;
  std::vector<std::vector<Point>> spines;
  spines.reserve(figure.arrows.size());
  for (const Arrow& arrow : figure.arrows) spines.push_back(polyline(arrow.spine));
  for (std::size_t k = 0; k < spines.size(); ++k) {
    Arrow& arrow = figure.arrows[k];
    Head best;
    double best_room = -std::numeric_limits<double>::infinity();
    for (int attempt = 0; attempt < tries && best_room < enough_room; ++attempt) {
      const int steps = attempt % 2 == 0 ? -attempt / 2 : (attempt + 1) / 2;
      arrow.head = head_at(arrow.spine, 0.53 + 0.03 * steps, arrow.count);
      const double room = room_around(k, figure, spines);
      if (room > best_room + 0.3) {
        best = arrow.head;
        best_room = room;
      }
    }
    arrow.head = best;
  }
}

}  // namespace

Head head_at(const Path& path, double share, int count) {
  double way = 0;
  for (const Curve& curve : path) way += length(curve.to - curve.from);
  way *= share;
  std::size_t k = 0;
  for (; k + 1 < path.size() && way > length(path[k].to - path[k].from); ++k) {
    way -= length(path[k].to - path[k].from);
  }
  const double t = way / length(path[k].to - path[k].from);
  const Point direction = path[k].direction(t);
  return {path[k].at(t) + head_length(count) / 2 * direction, direction};
}

Path Arrow::barbs() const {
  const Point back = -head_length(count) * head.direction;
  const Point side = half_width(count) * perpendicular(head.direction);
  const Point waist = head.tip + 0.55 * back;
  return {{head.tip + back + side, waist + 0.2 * side, head.tip},
          {head.tip, waist - 0.2 * side, head.tip + back - side}};
}

Point Arrow::number_place() const {
  Point side = perpendicular(head.direction);
  if (side.x < side.y) side = -1 * side;  // Above the arrow, or to its right.
  return middle(head, count) + (half_width(count) + 6) * side;
}

Figure make_figure(const Layout& layout, double least_pitch) {
  DotsByCell dots;
  double radius = usual_radius;
  for (std::size_t k = 0; k < layout.dots.size(); ++k) {
    std::vector<int>& in_cell = dots[layout.dots[k].cell];
    in_cell.push_back(static_cast<int>(k));
    radius = std::max(radius, circle_radius(in_cell.size()));
  }
  const std::vector<Course> courses = plan_courses(layout, radius);
  double reach = radius;
  for (const Course& course : courses) reach = std::max(reach, course.reach);

  Figure figure;
  figure.size = layout.size;
  figure.pitch = std::ceil(std::max({least_pitch, 2 * reach + 2, 2 * radius + 28}));
  figure.margin = std::max(usual_pitch / 2, std::ceil(reach + 2));
  add_circles(dots, figure);
  for (const Dot& dot : layout.dots) {
    figure.dots.push_back(
        {figure.place(dot.cell), dot_radius, dot.mirrored ? Ink::grey : Ink::black});
  }
  for (const auto& [cell, in_cell] : dots) {
    if (in_cell.size() > 1) spread_dots(cell, in_cell, layout, courses, figure);
  }
  for (std::size_t k = 0; k < courses.size(); ++k) {
    figure.arrows.push_back(make_arrow(layout.strokes[k], courses[k], dots, figure));
  }
  place_heads(figure);
  return figure;
}

}  // namespace krajewski::draw
