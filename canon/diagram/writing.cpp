#include "canon/diagram/writing.hpp"

#include <utility>

namespace krajewski {

Component transposed(const Component& component, Ko ko) {
  Component mirror = component;
  mirror.centre = transposed(mirror.centre);
  for (Cell& end : mirror.far_ends) end = transposed(end);
  if (ko == Ko::six) mirror.chirality = -mirror.chirality;
  return mirror;
}

std::vector<Component> writings(const Component& component, Ko ko) {
  std::vector<Component> all{component, transposed(component, ko)};
  if (component.far_ends.size() == 1) {
    all.push_back({component.far_ends.front(), -component.chirality, {component.centre}});
    all.push_back(transposed(all.back(), ko));
  }
  return all;
}

Diagram permuted(const Diagram& diagram, std::span<const int> image) {
  const auto rename = [&](Cell& cell) { cell = {image[cell.row - 1], image[cell.column - 1]}; };
  std::vector<Component> components = diagram.components();
  for (Component& component : components) {
    rename(component.centre);
    for (Cell& end : component.far_ends) rename(end);
  }
  return Diagram(diagram.size(), diagram.ko(), std::move(components));
}

Diagram reversed(const Diagram& diagram) {
  std::vector<Component> components = diagram.components();
  for (Component& component : components) component.chirality = -component.chirality;
  return Diagram(diagram.size(), diagram.ko(), std::move(components));
}

}  // namespace krajewski
