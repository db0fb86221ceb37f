// A model is a graph whose nodes are tied to cells, so the lanes that serve stars do not serve it:
// masses may stay within a cell, or run obliquely.
//
// The figure is built greedily, as a cartographer letters a map. Nodes that share a cell stand on a
// ring. Then each mass in turn takes the cheapest of a few curves, and each name the cheapest of a
// few places around its node; a raster of what is drawn already gives the costs. If a curve must
// touch a foreign node, or a name anything, all is tried again on a wider grid.
#include "engine/draw/model_figure.hpp"

#include "engine/draw/escape.hpp"

#include <array>
#include <limits>
#include <map>
#include <numbers>

namespace krajewski::draw {
namespace {

using Edge = ModelLayout::Edge;

constexpr double model_pitch = 48;
constexpr double empty_cell_radius = 1.5;
constexpr double frame_radius = node_radius + 2.6;
constexpr double half_name_height = 6;
/// A cost from which on a figure could be misread.
constexpr double collision = 1000;
/// With more masses no figure can be read, so it gets one attempt and few bends, to be done soon.
constexpr std::size_t most_legible_masses = 400;

/// What lies where, to within a few units.
class Raster {
 public:
  /// Positive marks are the surroundings of node `mark - 1`.
  enum Mark : std::int16_t {
    free = 0,
    line = -1,
    arrowhead = -2,
    name = -3,
    outline = -4,
    near_node = -5
  };

  explicit Raster(Box box)
      : low_(box.low),
        step_(std::max(1.5, std::max(box.size().x, box.size().y) / 2000)),
        columns_(static_cast<int>(box.size().x / step_) + 1),
        rows_(static_cast<int>(box.size().y / step_) + 1),
        marks_(static_cast<std::size_t>(columns_) * rows_, free) {}

  double step() const { return step_; }
  int at(Point point) const { return marks_[index(point)]; }
  bool is_blank(Point point) const { return at(point) == free || at(point) == near_node; }

  template <class Visit>
  void for_each_point(Box box, const Visit& visit) const {
    for (int down = 0; down * step_ <= box.size().y; ++down) {
      for (int right = 0; right * step_ <= box.size().x; ++right) {
        visit(box.low + step_ * Point{1.0 * right, 1.0 * down});
      }
    }
  }

  /// Nodes and heads are never painted over.
  void paint(Point point, int mark) {
    std::int16_t& there = marks_[index(point)];
    if (there <= 0 && there != arrowhead) there = static_cast<std::int16_t>(mark);
  }
  void paint(Point centre, double radius, int mark) {
    for_each_point(Box::around(centre, {radius, radius}), [&](Point point) {
      if (length(point - centre) <= radius) paint(point, mark);
    });
  }

 private:
  std::size_t index(Point point) const {
    const auto clamped = [&](double offset, int count) {
      return static_cast<std::size_t>(std::clamp(offset / step_ + 0.5, 0.0, count - 1.0));
    };
    return clamped(point.y - low_.y, rows_) * columns_ + clamped(point.x - low_.x, columns_);
  }

  Point low_;
  double step_;
  int columns_;
  int rows_;
  std::vector<std::int16_t> marks_;
};

template <class Visit>
void walk_along(const Path& path, double step, const Visit& visit) {
  for (const Curve& curve : path) {
    const double way = length(curve.control - curve.from) + length(curve.to - curve.control);
    const int steps = static_cast<int>(way / step) + 1;
    for (int k = 0; k <= steps; ++k) visit(curve.at(1.0 * k / steps));
  }
}

Point at_angle(double turns) {
  return {std::cos(2 * std::numbers::pi * turns), std::sin(2 * std::numbers::pi * turns)};
}

double width_of(std::string_view text) {
  double sum = 0;
  for (const char32_t letter : code_points(text)) {
    const auto is_in = [&](std::u32string_view letters) {
      return letters.find(letter) != std::u32string_view::npos;
    };
    const bool is_small = (letter >= 'a' && letter <= 'z') || (letter >= U'α' && letter <= U'ω') ||
                          (letter >= '0' && letter <= '9');
    sum += is_in(U"fijlrst()₀₁₂₃₄₅₆₇₈₉") ? 4.5 : is_in(U"mwMW") ? 10.5 : is_small ? 6.3 : 9;
  }
  return sum;
}

Name shown_name(const ModelLayout::Node& node) {
  return {node.name, node.subscript,    node.copies,
          true,      node.antiparticle, node.mirrored ? Ink::grey : Ink::black};
}

Name shown_name(const ModelLayout::Line& line) {
  return {.text = line.name, .barred = line.factor.conjugate};
}

/// The nodes of one cell, in their order around it.
struct Ring {
  std::vector<int> nodes;
  double radius = 0;

  double outer_radius() const { return radius == 0 ? 0 : radius + frame_radius; }
};

/// Depth first, so that the chains and loops within a cell run along its ring.
std::map<Cell, Ring> rings_of(const ModelLayout& layout,
                              const std::vector<std::vector<int>>& neighbours) {
  std::map<Cell, Ring> rings;
  std::vector<bool> is_placed(layout.nodes.size());
  for (int first = 0; first < std::ssize(layout.nodes); ++first) {
    const Cell cell = layout.nodes[first].cell;
    Ring& ring = rings[cell];
    for (std::vector<int> stack{first}; !stack.empty();) {
      const int node = stack.back();
      stack.pop_back();
      if (is_placed[node]) continue;
      is_placed[node] = true;
      ring.nodes.push_back(node);
      for (const int other : neighbours[node]) {
        if (layout.nodes[other].cell == cell) stack.push_back(other);
      }
    }
  }
  for (auto& [cell, ring] : rings) {
    if (ring.nodes.size() == 1) continue;
    bool holds_a_mass = false;
    for (const int node : ring.nodes) {
      for (const int other : neighbours[node]) holds_a_mass |= layout.nodes[other].cell == cell;
    }
    const double chord = holds_a_mass ? 29 : 17;
    ring.radius = chord / 2 / std::sin(std::numbers::pi / static_cast<double>(ring.nodes.size()));
  }
  return rings;
}

/// Hugs the regular polygon that has this middle and this corner.
Path frame_around(Point middle, Point corner, std::ptrdiff_t corners) {
  const double first =
      std::atan2(corner.y - middle.y, corner.x - middle.x) / (2 * std::numbers::pi);
  const double share = 1.0 / static_cast<double>(corners);
  const int pieces = corners == 2 ? 4 : corners < 8 ? 2 : 1;  // Of the arc around each corner.
  const double piece = share / pieces;
  Path path;
  for (int k = 0; k < corners; ++k) {
    const Point centre = middle + length(corner - middle) * at_angle(first + k * share);
    const double start = first + (k - 0.5) * share;
    if (k > 0)
      path.push_back(Curve::straight(path.back().to, centre + frame_radius * at_angle(start)));
    for (int j = 0; j < pieces; ++j) {
      const double turns = start + j * piece;
      path.push_back({centre + frame_radius * at_angle(turns),
                      centre + frame_radius / at_angle(piece / 2).x * at_angle(turns + piece / 2),
                      centre + frame_radius * at_angle(turns + piece)});
    }
  }
  path.push_back(Curve::straight(path.back().to, path.front().from));
  return path;
}

/// One attempt at a figure, on a grid of one pitch.
class Draft {
 public:
  Draft(const ModelLayout& layout, double pitch)
      : layout_(layout),
        pitch_(pitch),
        neighbours_(neighbours_of(layout)),
        rings_(rings_of(layout, neighbours_)),
        xs_(line_places(&Cell::column)),
        ys_(line_places(&Cell::row)),
        raster_(body().widened(2 * pitch)) {
    figure.bounds = body().widened(node_radius);
    place_nodes();
    for (const Edge& edge : layout.edges) add_arrow(edge);
    for (int node = 0; node < std::ssize(layout.nodes); ++node) add_name(node);
    mark_empty_cells();
    name_the_axes();
  }

  ModelFigure figure;
  int collisions = 0;

 private:
  static std::vector<std::vector<int>> neighbours_of(const ModelLayout& layout) {
    std::vector<std::vector<int>> neighbours(layout.nodes.size());
    for (const Edge& edge : layout.edges) {
      neighbours[edge.from].push_back(edge.to);
      neighbours[edge.to].push_back(edge.from);
    }
    return neighbours;
  }

  /// Of the rows or the columns, with room for their rings and names. The last entry is their end.
  std::vector<double> line_places(int Cell::*line) const {
    constexpr double most_for_a_name = 200;  // Beyond this TeX's lengths could overflow.
    const std::size_t size = layout_.axis.size();
    std::vector<double> rings(size);
    std::vector<double> names(size);
    for (const auto& [cell, ring] : rings_) {
      rings[cell.*line - 1] = std::max(rings[cell.*line - 1], ring.outer_radius());
    }
    if (line == &Cell::column) {
      for (std::size_t k = 0; k < size; ++k) names[k] = shown_name(layout_.axis[k]).width();
      for (const ModelLayout::Node& node : layout_.nodes) {
        double& widest = names[node.cell.column - 1];
        widest = std::max(widest, std::min(shown_name(node).width(), most_for_a_name));
      }
    }
    std::vector<double> places{rings[0]};
    for (std::size_t k = 1; k < size; ++k) {
      const double for_rings = std::max(0.0, rings[k - 1] + rings[k] - 10);
      const double for_names = std::max(0.0, std::max(names[k - 1], names[k]) - 36);
      places.push_back(places.back() + std::ceil(pitch_ + for_rings + for_names));
    }
    places.push_back(places.back() + rings.back());
    return places;
  }

  Box body() const { return {{0, 0}, {xs_.back(), ys_.back()}}; }
  Point place(Cell cell) const { return {xs_[cell.column - 1], ys_[cell.row - 1]}; }
  Point centre(int node) const { return figure.nodes[node].disc.centre; }

  void turn(Cell cell, const Ring& ring, double turns, int sense) {
    const double share = sense / static_cast<double>(ring.nodes.size());
    for (int k = 0; k < std::ssize(ring.nodes); ++k) {
      figure.nodes[ring.nodes[k]].disc.centre =
          place(cell) + ring.radius * at_angle(turns + k * share);
    }
  }

  /// The masses that leave a cell should be short, and pass none of its other nodes.
  double cost_of_leaving(Cell cell, const Ring& ring) const {
    double cost = 0;
    for (const int node : ring.nodes) {
      for (const int other : neighbours_[node]) {
        if (layout_.nodes[other].cell == cell) continue;
        cost += length(centre(other) - centre(node));
        for (const int mate : ring.nodes) {
          if (mate == node) continue;
          const double gap = distance_to_segment(centre(mate), centre(node), centre(other));
          cost += 10 * std::max(0.0, 13 - gap);
        }
      }
    }
    return cost;
  }

  void turn_to_best(Cell cell, const Ring& ring) {
    constexpr int turns = 16;
    double least = std::numeric_limits<double>::infinity();
    std::pair<double, int> best{0, 1};
    for (int k = 0; k < 2 * turns; ++k) {
      const std::pair<double, int> way{0.5 + 1.0 * k / turns, k < turns ? 1 : -1};
      turn(cell, ring, way.first, way.second);
      // Upright rings look best.
      const double cost = cost_of_leaving(cell, ring) + (k % 4 == 0 ? 0 : k % 2 == 0 ? 4 : 8);
      if (cost < least - 0.01) std::tie(least, best) = std::pair(cost, way);
    }
    turn(cell, ring, best.first, best.second);
  }

  void place_nodes() {
    for (const ModelLayout::Node& node : layout_.nodes) {
      const Ink ink = node.mirrored ? Ink::grey : Ink::black;
      figure.nodes.push_back({{place(node.cell), node_radius, ink}, node.chirality});
    }
    // In the second round each ring sees where the nodes of all others stand.
    for (int round = 0; round < 2; ++round) {
      for (const auto& [cell, ring] : rings_) {
        if (ring.radius > 0) turn_to_best(cell, ring);
      }
    }
    for (int node = 0; node < std::ssize(layout_.nodes); ++node) {
      raster_.paint(centre(node), node_radius + 9, Raster::near_node);
      raster_.paint(centre(node), node_radius + 3, node + 1);
    }
    for (const auto& [cell, ring] : rings_) {
      if (ring.radius == 0) continue;
      figure.frames.push_back(
          frame_around(place(cell), centre(ring.nodes.front()), std::ssize(ring.nodes)));
      walk_along(figure.frames.back(), raster_.step() / 2,
                 [&](Point point) { raster_.paint(point, Raster::outline); });
    }
  }

  /// From rim to rim, with its middle at this height beside the straight line.
  Path route(const Edge& edge, double height) const {
    const Point from = centre(edge.from);
    const Point to = centre(edge.to);
    const Point along = unit(to - from);
    const Point rise = height * perpendicular(along);
    Path path{{from, between(from, to, 0.5) + 2 * rise, to}};
    if (height != 0 && length(to - from) > 3.2 * pitch_) {
      path = arch(from, to, pitch_ * along, rise);
    }
    path = backwards(from_rim(std::move(path), from, node_radius));
    return backwards(from_rim(std::move(path), to, node_radius));
  }

  double cost_of_route(const Edge& edge, const Path& path) const {
    bool collides = false;
    double cost = 0;
    walk_along(path, raster_.step(), [&](Point point) {
      const int mark = raster_.at(point);
      collides |= mark > 0 && mark != edge.from + 1 && mark != edge.to + 1;
      // Near its ends any route meets the others that end there.
      const double way =
          std::min(length(point - centre(edge.from)), length(point - centre(edge.to)));
      if (way < node_radius + 11 || mark == Raster::free) return;
      cost += mark == Raster::arrowhead ? 4 : mark == Raster::outline ? 3 : 1.5;
    });
    return cost + (collides ? collision : 0);
  }

  /// A little past the middle, or as near to there as nothing is in the way.
  Head free_head(const Path& path) const {
    for (const double share : {0.53, 0.62, 0.42, 0.7, 0.33, 0.78, 0.25}) {
      const Head head = head_at(path, share, 1);
      bool is_free = true;
      raster_.for_each_point(Box::around(head.tip - 3 * head.direction, {3, 3}),
                             [&](Point point) { is_free &= raster_.is_blank(point); });
      if (is_free) return head;
    }
    return head_at(path, 0.53, 1);
  }

  void add_arrow(const Edge& edge) {
    const Point chord = centre(edge.to) - centre(edge.from);
    // Below or to the left, for names like to stand above and to the right.
    const int first_side = chord.x + chord.y < 0 ? -1 : 1;
    Path best;
    double least = std::numeric_limits<double>::infinity();
    // Bends grow until they cost more than the best route, or no longer look like a line.
    const int routes = layout_.edges.size() > most_legible_masses ? 3 : 40;
    for (int k = 0; k < routes; ++k) {
      const double height = k == 0 ? 0 : 1 + 7 * std::ceil(k / 2.0);
      if (height > least || height > std::min(0.45 * length(chord), 1.5 * pitch_)) break;
      Path path = route(edge, (k % 2 == 1 ? first_side : -first_side) * height);
      const double cost = height + cost_of_route(edge, path);
      if (cost < least - 0.01) {
        least = cost;
        best = std::move(path);
      }
    }
    collisions += least >= collision ? 1 : 0;
    const Ink ink = edge.mirrored ? Ink::grey : edge.oblique ? Ink::red : Ink::black;
    const Head head = free_head(best);
    walk_along(best, raster_.step(), [&](Point point) {
      raster_.paint(point, 2.3, Raster::line);
      figure.bounds.include(Box::around(point, {3, 3}));
    });
    if (!edge.majorana) raster_.paint(head.tip - 3 * head.direction, 5, Raster::arrowhead);
    figure.arrows.push_back({best, {best}, head, 1, ink, edge.majorana});
  }

  double cost_of_name(int node, Box box) const {
    double cost = 0;
    raster_.for_each_point(box, [&](Point point) {
      if (!raster_.is_blank(point) && raster_.at(point) != node + 1)
        cost += cost < collision ? collision : 1;
    });
    // Amid a ring it would seem to belong to all of its nodes.
    const Cell cell = layout_.nodes[node].cell;
    if (length(box.middle() - place(cell)) < rings_.at(cell).radius) cost += collision;
    // It should be nearer to its own node than to any other.
    const double own = box.distance_to(centre(node));
    for (int other = 0; other < std::ssize(figure.nodes); ++other) {
      if (other != node) cost += 3 * std::max(0.0, own + 7 - box.distance_to(centre(other)));
    }
    return cost;
  }

  void add_name(int node) {
    constexpr double slant = std::numbers::sqrt2 / 2;
    constexpr std::array<Point, 8> directions{{{slant, -slant},
                                               {slant, slant},
                                               {-slant, -slant},
                                               {-slant, slant},
                                               {0, -1},
                                               {1, 0},
                                               {0, 1},
                                               {-1, 0}}};
    Name name = shown_name(layout_.nodes[node]);
    const Point half = 0.5 * name.box().size();
    const bool is_framed = rings_.at(layout_.nodes[node].cell).radius > 0;
    const double radius = (is_framed ? frame_radius : node_radius) + (name.barred ? 1 : 0);
    const auto sign = [](double x) { return x > 0 ? 1 : x < 0 ? -1 : 0; };
    double least = std::numeric_limits<double>::infinity();
    for (int k = 0; k < 4 * std::ssize(directions) && k < least; ++k) {
      const Point way = directions[k % directions.size()];
      const int further = k / static_cast<int>(directions.size());
      // A corner of a box is emptier than its side, and may come closer.
      const double gap = radius + (way.x * way.y == 0 ? 2.5 : 1) + 3 * further;
      const Point place =
          centre(node) + gap * way + Point{sign(way.x) * half.x, sign(way.y) * half.y};
      const double cost = k + cost_of_name(node, Box::around(place, half));
      if (cost < least) std::tie(least, name.centre) = std::pair(cost, place);
    }
    collisions += least >= collision ? 1 : 0;
    raster_.for_each_point(name.box().widened(2.5),
                           [&](Point point) { raster_.paint(point, Raster::name); });
    figure.bounds.include(name.box());
    figure.names.push_back(std::move(name));
  }

  /// A mark that a line or a name would cover is left out.
  void mark_empty_cells() {
    const int size = static_cast<int>(layout_.axis.size());
    for (int k = 0; k < size * size; ++k) {
      const Point mark = place({k / size + 1, k % size + 1});
      if (rings_.contains({k / size + 1, k % size + 1}) || !raster_.is_blank(mark)) continue;
      figure.empty_cells.push_back({mark, empty_cell_radius, Ink::grey});
    }
  }

  void name_the_axes() {
    double widest = 0;
    for (const auto& line : layout_.axis) widest = std::max(widest, shown_name(line).width());
    const Point axes = figure.bounds.low - Point{12 + widest / 2, 9 + half_name_height};
    for (std::size_t k = 0; k < layout_.axis.size(); ++k) {
      for (const Point place : {Point{axes.x, ys_[k]}, Point{xs_[k], axes.y}}) {
        Name& name = figure.names.emplace_back(shown_name(layout_.axis[k]));
        name.centre = place;
        figure.bounds.include(name.box());
      }
    }
    figure.bounds = figure.bounds.widened(8);
  }

  const ModelLayout& layout_;
  double pitch_;
  std::vector<std::vector<int>> neighbours_;
  std::map<Cell, Ring> rings_;
  std::vector<double> xs_;
  std::vector<double> ys_;
  Raster raster_;
};

}  // namespace

std::vector<Path> SignedDisc::sign() const {
  const auto stroke = [&](Point half) {
    return Path{Curve::straight(disc.centre - half, disc.centre + half)};
  };
  std::vector<Path> strokes{stroke({2.9, 0})};
  if (chirality > 0) strokes.push_back(stroke({0, 2.9}));
  return strokes;
}

double Name::text_width() const {
  return width_of(text);
}

double Name::width() const {
  return text_width() + 0.75 * width_of(subscript) +
         (copies.empty() ? 0 : 2 + 0.75 * width_of(copies));
}

Box Name::box() const {
  return Box::around(centre,
                     {width() / 2, half_name_height + (barred || !subscript.empty() ? 1 : 0)});
}

ModelFigure make_figure(const ModelLayout& layout) {
  ModelFigure best;
  int fewest = std::numeric_limits<int>::max();
  for (const double widening : {1.0, 1.3, 1.7, 2.2}) {
    Draft draft(layout, widening * model_pitch);
    if (draft.collisions >= fewest) continue;
    fewest = draft.collisions;
    best = std::move(draft.figure);
    if (fewest == 0 || layout.edges.size() > most_legible_masses) break;
  }
  return best;
}

}  // namespace krajewski::draw
