#include "canon/strategies/graph.hpp"

namespace krajewski {

DiagramGraph::DiagramGraph(const Flat& flat) : touched_(touched_indices(flat)) {
  const int plus = flat.size;
  int sides = 0;
  bool has_turned = false;
  for (const FlatArrow arrow : flat.arrows()) {
    if (!arrow.has(FlatArrow::joined)) {
      has_turned = false;
      ++sides;
    } else if (arrow.has(FlatArrow::turned) && !has_turned) {
      has_turned = true;
      ++sides;
    }
  }
  colour_ends_ = {plus, plus + 2, plus + 2 + sides, plus + 2 + 2 * sides + flat.level};

  int next_side = colour_ends_[1];
  int next_end = colour_ends_[2];
  const auto add_end = [&](int side, int column, bool negative) {
    join(next_end, side);
    join(next_end, column);
    join(next_end, negative ? plus + 1 : plus);
    return next_end++;
  };
  constexpr int none = -1;
  std::array<int, 2> side_of{none, none};
  std::array<int, 2> centre_of{};
  for (const FlatArrow arrow : flat.arrows()) {
    if (!arrow.has(FlatArrow::joined)) side_of = {none, none};
    const int direction = arrow.has(FlatArrow::turned) ? 1 : 0;
    if (side_of[direction] == none) {
      side_of[direction] = next_side++;
      join(side_of[direction], arrow.row);
      centre_of[direction] = add_end(side_of[direction], arrow.near, arrow.has(FlatArrow::enters));
      if (direction == 1) join(centre_of[0], centre_of[1]);
    }
    add_end(side_of[direction], arrow.far, !arrow.has(FlatArrow::enters));
  }
}

Relabelling DiagramGraph::relabelling(const int* vertex_at) const {
  const int size = colour_ends_[0];
  Relabelling result{{}, vertex_at[size] != size};
  for (int k = 0; k < size; ++k) result.image[vertex_at[k]] = std::uint8_t(k);
  return result;
}

bool DiagramGraph::is_rigid(const int* orbit) const {
  const int size = colour_ends_[0];
  for (int k = 0; k < size; ++k) {
    if ((touched_ >> k & 1) != 0 && std::count(orbit, orbit + k, orbit[k]) > 0) return false;
  }
  return orbit[size] != orbit[size + 1];
}

}  // namespace krajewski
