// The rules that make a diagram valid.
#pragma once

#include "canon/diagram/flat.hpp"

namespace krajewski {

/// Throws InputError unless there is such a body.
void check_body(int size, Ko ko = Ko::zero);

/// Checks a diagram cell by cell, so that a parser can say where the fault lies.
/// Each call throws InputError, without a column.
class Validator {
 public:
  Validator(int size, Ko ko);
  void start_component(Cell centre, int chirality);
  void add_arrow(Cell far_end);

 private:
  void check_cell(Cell cell) const;

  Flat seen_;  ///< Each arrow so far, as a single arrow written from its tail.
  Cell centre_;
  int chirality_ = 1;
};

}  // namespace krajewski
