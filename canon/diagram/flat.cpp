#include "canon/diagram/flat.hpp"

#include "canon/diagram/writing.hpp"

#include <utility>

namespace krajewski {

FlatArrow horizontal_arrow(Cell centre, int chirality, Cell far_end, Ko ko) {
  if (far_end.row != centre.row) {
    centre = transposed(centre);
    far_end = transposed(far_end);
    if (ko == Ko::six) chirality = -chirality;
  }
  return {std::uint8_t(centre.row - 1), std::uint8_t(centre.column - 1),
          std::uint8_t(far_end.column - 1), chirality < 0 ? FlatArrow::enters : std::uint8_t{0}};
}

Flat flatten(const Diagram& diagram) {
  Flat flat(diagram.size(), diagram.ko());
  for (const Component& component : diagram.components()) {
    const auto in_row = [&](Cell end) { return end.row == component.centre.row; };
    const int first = flat.level;
    for (const Cell end : component.far_ends) {
      FlatArrow arrow = horizontal_arrow(component.centre, component.chirality, end, flat.ko);
      if (flat.level > first) arrow.flags |= FlatArrow::joined;
      if (in_row(end) != in_row(component.far_ends.front())) arrow.flags |= FlatArrow::turned;
      flat.push(arrow);
    }
  }
  return flat;
}

Diagram unflatten(const Flat& flat) {
  std::vector<Component> components;
  components.reserve(flat.level);
  for (const FlatArrow arrow : flat.arrows()) {
    if (!arrow.has(FlatArrow::joined)) {
      const int chirality = arrow.has(FlatArrow::enters) ? -1 : 1;
      components.push_back({{arrow.row + 1, arrow.near + 1}, chirality, {}});
    }
    const Cell end{arrow.row + 1, arrow.far + 1};
    components.back().far_ends.push_back(arrow.has(FlatArrow::turned) ? transposed(end) : end);
  }
  return Diagram(flat.size, flat.ko, std::move(components));
}

}  // namespace krajewski
