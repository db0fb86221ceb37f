#include "tools/draw/layout/lanes.hpp"

#include "tools/draw/layout/figure.hpp"

#include <numeric>

namespace krajewski::draw {
namespace {

constexpr double gap = 3;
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
    if (other.span() == 1) height += (other.lane < stroke.lane ? 1 : -1) * (room(other) + gap / 2);
  }
  const bool straight = others == 1 && only_single_arrows;
  if (straight) height = std::copysign(half_width(1) + 0.8, height);
  // Half as long, it leaves its cells as steeply as a long stroke of twice its height.
  return {height, 2 * std::abs(height) + room(stroke), straight};
}

/// A long stroke clears the circles and the strokes in the lanes below its own.
Course long_course(const Stroke& stroke, const Layout& layout, const std::vector<Course>& courses,
                   double radius) {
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
  const double height = floor + gap + room(stroke);
  return {side * height, height + room(stroke)};
}

}  // namespace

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

}  // namespace krajewski::draw
