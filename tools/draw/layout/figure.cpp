#include "tools/draw/layout/figure.hpp"

#include "tools/draw/layout/heads.hpp"
#include "tools/draw/layout/lanes.hpp"

#include <map>
#include <numbers>

namespace krajewski::draw {
namespace {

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
  const Point step = 1.0 / stroke.span() * (far - near);
  return {{start, near + 0.5 * step + rise, near + step + rise},
          Curve::straight(near + step + rise, far - step + rise),
          {far - step + rise, far - 0.5 * step + rise, far}};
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
  Arrow arrow{line_at(0), {}, {}, stroke.count, stroke.mirrored};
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

}  // namespace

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
    figure.dots.push_back({figure.place(dot.cell), dot_radius, dot.mirrored});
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
