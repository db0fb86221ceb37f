// Points and curves in the plane. y grows downwards.
#pragma once

#include <cmath>
#include <vector>

namespace krajewski::draw {

struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
};

inline double length(Point a) {
  return std::sqrt(a.x * a.x + a.y * a.y);
}
inline Point unit(Point a) {
  return 1 / length(a) * a;
}
inline Point perpendicular(Point a) {
  return {-a.y, a.x};
}
inline Point between(Point a, Point b, double share) {
  return a + share * (b - a);
}
double distance_to_segment(Point point, Point from, Point to);

/// A rectangle, by its upper left and lower right corners.
struct Box {
  Point low;
  Point high;

  static Box around(Point centre, Point half) { return {centre - half, centre + half}; }
  Point size() const { return high - low; }
  Point middle() const { return between(low, high, 0.5); }
  Box widened(double by) const { return {low - Point{by, by}, high + Point{by, by}}; }
  void include(const Box& other);
  double distance_to(Point point) const;
};

/// A quadratic Bézier curve, which SVG, TikZ and xy-pic can all draw exactly.
struct Curve {
  Point from;
  Point control;
  Point to;

  static Curve straight(Point a, Point b) { return {a, between(a, b, 0.5), b}; }
  bool is_straight() const { return distance_to_segment(control, from, to) < 0.01; }
  Point at(double t) const {
    return between(between(from, control, t), between(control, to, t), t);
  }
  Point direction(double t) const { return unit(between(control - from, to - control, t)); }
};

/// Each curve starts where the one before it ends.
using Path = std::vector<Curve>;

/// Rises within the first `step` to run beside the line, and comes down within the last.
Path arch(Point from, Point to, Point step, Point rise);
Path shifted(Path path, Point by);
Path backwards(Path path);
/// The path, which starts inside the circle, from where it leaves it.
Path from_rim(Path path, Point centre, double radius);
/// Points along the path, so close that the segments between them follow it.
std::vector<Point> polyline(const Path& path);
/// Straight dashes of about this length along the path.
std::vector<Curve> dashes_along(const Path& path, double dash);
double distance_to_polyline(Point point, const std::vector<Point>& points);

}  // namespace krajewski::draw
