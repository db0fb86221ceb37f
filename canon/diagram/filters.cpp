// The two properties by which lists can be filtered.
#include <krajewski/diagram.hpp>

#include <array>

namespace krajewski {

bool is_connected(const Diagram& diagram) {
  const auto indices = [](Cell cell) { return 1U << (cell.row - 1) | 1U << (cell.column - 1); };
  unsigned reached = 1;
  for (unsigned before = 0; before != reached;) {
    before = reached;
    for (const Component& component : diagram.components()) {
      unsigned used = indices(component.centre);
      for (const Cell end : component.far_ends) used |= indices(end);
      if ((used & reached) != 0) reached |= used;
    }
  }
  return reached == (1U << diagram.size()) - 1;
}

bool is_orientable(const Diagram& diagram) {
  std::array<std::array<std::int8_t, max_body>, max_body> carried{};
  bool orientable = true;
  const auto put = [&](int row, int column, int chirality) {
    std::int8_t& there = carried[row - 1][column - 1];
    if (there == -chirality) orientable = false;
    there = std::int8_t(chirality);
  };
  const auto put_with_mirror = [&](Cell cell, int chirality) {
    put(cell.row, cell.column, chirality);
    put(cell.column, cell.row, diagram.ko() == Ko::six ? -chirality : chirality);
  };
  for (const Component& component : diagram.components()) {
    put_with_mirror(component.centre, component.chirality);
    for (const Cell end : component.far_ends) put_with_mirror(end, -component.chirality);
  }
  return orientable;
}

}  // namespace krajewski
