#include "canon/diagram/validity.hpp"

#include <fmt/core.h>

#include <algorithm>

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

}  // namespace krajewski
