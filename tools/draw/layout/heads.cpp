#include "tools/draw/layout/heads.hpp"

#include <limits>

namespace krajewski::draw {
namespace {

double head_length(int count) {
  return 3.2 + (count == 1 ? half_width(1) : 0.8 * half_width(count));
}

Point middle(const Head& head, int count) {
  return head.tip - head_length(count) / 2 * head.direction;
}

/// The head whose middle lies this share of the way along the path.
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

}  // namespace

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

}  // namespace krajewski::draw
