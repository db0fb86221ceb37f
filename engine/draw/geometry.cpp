#include "engine/draw/geometry.hpp"

#include <algorithm>
#include <limits>

namespace krajewski::draw {

double distance_to_segment(Point point, Point from, Point to) {
  const Point along = to - from;
  const Point offset = point - from;
  const double share =
      (offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y);
  return length(point - between(from, to, std::clamp(share, 0.0, 1.0)));
}

void Box::include(const Box& other) {
  low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
  high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
}

double Box::distance_to(Point point) const {
  return length(point -
                Point{std::clamp(point.x, low.x, high.x), std::clamp(point.y, low.y, high.y)});
}

Path arch(Point from, Point to, Point step, Point rise) {
  return {{from, from + 0.5 * step + rise, from + step + rise},
          Curve::straight(from + step + rise, to - step + rise),
          {to - step + rise, to - 0.5 * step + rise, to}};
}

Path shifted(Path path, Point by) {
  for (Curve& curve : path) curve = {curve.from + by, curve.control + by, curve.to + by};
  return path;
}

Path backwards(Path path) {
  std::reverse(path.begin(), path.end());
  for (Curve& curve : path) std::swap(curve.from, curve.to);
  return path;
}

Path from_rim(Path path, Point centre, double radius) {
  Curve& first = path.front();
  double inside = 0;
  double outside = 1;
  for (int step = 0; step < 16; ++step) {
    const double t = (inside + outside) / 2;
    (length(first.at(t) - centre) < radius ? inside : outside) = t;
  }
  first = {first.at(outside), between(first.control, first.to, outside), first.to};
  return path;
}

std::vector<Point> polyline(const Path& path) {
  std::vector<Point> points{path.front().from};
  for (const Curve& curve : path) {
    const int steps = curve.is_straight() ? 1 : 8;
    for (int step = 1; step <= steps; ++step) points.push_back(curve.at(1.0 * step / steps));
  }
  return points;
}

std::vector<Curve> dashes_along(const Path& path, double dash) {
  std::vector<Curve> dashes;
  for (const Curve& curve : path) {
    const int count = static_cast<int>(length(curve.to - curve.from) / (1.7 * dash)) + 1;
    for (int k = 0; k < count; ++k) {
      dashes.push_back(Curve::straight(curve.at((k + 0.2) / count), curve.at((k + 0.8) / count)));
    }
  }
  return dashes;
}

double distance_to_polyline(Point point, const std::vector<Point>& points) {
  double nearest = std::numeric_limits<double>::infinity();
  for (std::size_t k = 1; k < points.size(); ++k) {
    nearest = std::min(nearest, distance_to_segment(point, points[k - 1], points[k]));
  }
  return nearest;
}

}  // namespace krajewski::draw
