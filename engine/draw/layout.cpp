// Strokes on one row or column are intervals, and lanes are their colours: each stroke takes the
// free lane nearest to the line. Short strokes choose first, so long ones arch over them.
#include "engine/draw/layout.hpp"

#include "canon/diagram/writing.hpp"

#include <cassert>
#include <map>
#include <span>

namespace krajewski::draw {
namespace {

int add_dot(const Component& component, bool mirrored, Layout& layout) {
  if (component.far_ends.size() == 1) return Stroke::no_dot;
  layout.dots.push_back({component.centre, mirrored});
  return static_cast<int>(layout.dots.size()) - 1;
}

void add_strokes(const Component& component, int dot, bool mirrored, Layout& layout) {
  std::map<Cell, int> counts;
  for (const Cell end : component.far_ends) ++counts[end];
  for (const auto& [end, count] : counts) {
    const Cell centre = component.centre;
    const bool vertical = end.row != centre.row;
    assert(vertical != (end.column != centre.column));
    layout.strokes.push_back({.vertical = vertical,
                              .line = vertical ? centre.column : centre.row,
                              .near = vertical ? centre.row : centre.column,
                              .far = vertical ? end.row : end.column,
                              .leaves = component.chirality > 0,
                              .count = count,
                              .dot = dot,
                              .mirrored = mirrored});
  }
}

/// Of two free lanes the outer one wins, because fewer arrows cross there.
int nearest_free_lane(const Stroke& stroke, std::span<const Stroke> placed, int size) {
  const int outwards = 2 * stroke.line > size + 1 ? 1 : -1;
  for (int distance = stroke.span() == 1 ? 0 : 1;; ++distance) {
    for (const int lane : {outwards * distance, -outwards * distance}) {
      const auto in_the_way = [&](const Stroke& other) {
        return other.lane == lane && other.overlaps(stroke);
      };
      if (std::ranges::none_of(placed, in_the_way)) return lane;
    }
  }
}

}  // namespace

Layout lay_out(const Diagram& diagram, bool with_transposed_half) {
  Layout layout;
  layout.size = diagram.size();
  for (const Component& component : diagram.components()) {
    const int dot = add_dot(component, false, layout);
    add_strokes(component, dot, false, layout);
    if (!with_transposed_half) continue;
    const Component mirror = transposed(component, diagram.ko());
    const bool shares_dot = mirror.centre == component.centre;
    add_strokes(mirror, shares_dot ? dot : add_dot(mirror, true, layout), true, layout);
  }
  std::vector<Stroke>& strokes = layout.strokes;
  std::stable_sort(strokes.begin(), strokes.end(), [](const Stroke& a, const Stroke& b) {
    return std::pair(a.span(), a.mirrored) < std::pair(b.span(), b.mirrored);
  });
  for (std::size_t k = 0; k < strokes.size(); ++k) {
    strokes[k].lane = nearest_free_lane(strokes[k], {strokes.data(), k}, layout.size);
  }
  return layout;
}

}  // namespace krajewski::draw
