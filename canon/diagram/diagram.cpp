// The rules that make a diagram valid, and the two properties by which lists can be filtered.
#include <krajewski/diagram.hpp>

#include "canon/diagram/validity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace krajewski {

void check_body(int size, Ko ko) {
  if (size < 1 || size > max_body) {
    throw InputError(fmt::format("the body's size must be 1 to {}, not {}", max_body, size));
  }
  if (ko != Ko::zero && ko != Ko::six) throw InputError("the KO-dimension must be 0 or 6");
}

Validator::Validator(int size, Ko ko) : seen_(size, ko) {
  check_body(size, ko);
}

void Validator::check_cell(Cell cell) const {
  const int size = seen_.size;
  if (std::min(cell.row, cell.column) < 1 || std::max(cell.row, cell.column) > size) {
    const bool from_zero = cell.row == 0 || cell.column == 0;
    throw InputError(fmt::format("cell ({},{}) is outside the {}x{} body{}", cell.row, cell.column,
                                 size, size, from_zero ? "; cells count from 1, not from 0" : ""));
  }
  if (seen_.ko == Ko::six && cell.row == cell.column) {
    throw InputError(fmt::format("no arrow may touch the diagonal cell ({},{}) in KO-dimension 6",
                                 cell.row, cell.column));
  }
}

void Validator::start_component(Cell centre, int chirality) {
  check_cell(centre);
  if (chirality != 1 && chirality != -1) throw InputError("a chirality must be +1 or -1");
  centre_ = centre;
  chirality_ = chirality;
}

void Validator::add_arrow(Cell far_end) {
  check_cell(far_end);
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("the arrow ({},{}){}({},{}) {}", centre_.row, centre_.column,
                                 chirality_ > 0 ? '>' : '<', far_end.row, far_end.column, cause));
  };
  if (far_end == centre_) refuse("joins a cell to itself");
  if (far_end.row != centre_.row && far_end.column != centre_.column) {
    refuse("lies neither in one row nor in one column");
  }
  if (seen_.level == max_arrows) {
    refuse(fmt::format("is one more than the limit of {} arrows", max_arrows));
  }
  const FlatArrow arrow = from_tail(horizontal_arrow(centre_, chirality_, far_end, seen_.ko));
  if (std::ranges::count(seen_.arrows(), opposite(arrow)) > 0) {
    refuse("is antiparallel to an earlier arrow or to its transpose");
  }
  seen_.push(arrow);
}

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

std::size_t std::hash<krajewski::Diagram>::operator()(
    const krajewski::Diagram& diagram) const noexcept {
  // A byte for the size, for the KO-dimension, and for each cell, and for each component's signed
  // length.
  std::array<char, 2 + 4 * krajewski::max_arrows> bytes{char(diagram.size()), char(diagram.ko())};
  std::size_t length = 2;
  const auto add = [&](krajewski::Cell cell) {
    bytes[length++] = char(16 * cell.row + cell.column);
  };
  for (const krajewski::Component& component : diagram.components()) {
    add(component.centre);
    bytes[length++] = char(component.chirality * int(component.far_ends.size()));
    for (const krajewski::Cell end : component.far_ends) add(end);
  }
  return std::hash<std::string_view>()({bytes.data(), length});
}
