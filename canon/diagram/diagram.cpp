#include <krajewski/diagram.hpp>

#include "canon/diagram/validity.hpp"

#include <algorithm>
#include <utility>

namespace krajewski {

bool Component::is_corner() const {
  const auto in_row = [&](Cell end) { return end.row == centre.row; };
  return std::ranges::any_of(far_ends, in_row) && !std::ranges::all_of(far_ends, in_row);
}

Diagram::Diagram(int size, Ko ko, std::vector<Component> components)
    : size_(size), ko_(ko), components_(std::move(components)) {
  Validator validator(size, ko);
  for (const Component& component : components_) {
    validator.start_component(component.centre, component.chirality);
    if (component.far_ends.empty()) throw InputError("a component needs at least one arrow");
    for (const Cell end : component.far_ends) validator.add_arrow(end);
  }
}

int Diagram::level() const {
  int arrows = 0;
  for (const Component& component : components_) arrows += int(component.far_ends.size());
  return arrows;
}

int Diagram::clip_level() const {
  return level() - int(components_.size());
}

}  // namespace krajewski
