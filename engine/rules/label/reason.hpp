// The label of one diagram, with evidence that a reader can check by hand.
#pragma once

#include <krajewski/rules.hpp>

namespace krajewski {

struct Reason {
  Label label = Label::zero;
  /// For r, a chain of reductions that ends in an irreducible diagram. For i, each reduction of
  /// the diagram itself; all of them have the label 0.
  std::vector<Move> moves = {};
  /// For 0, a vector of coprime integers that the matrix takes to zero.
  std::vector<std::int64_t> kernel = {};
};

/// Throws RunError past the work limit.
Reason explain(const Diagram& diagram, CornerRule rule = CornerRule::forget);

}  // namespace krajewski
