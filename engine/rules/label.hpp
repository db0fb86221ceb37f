// Whether reductions lead from a diagram to a regular one. docs/labels.md gives the arguments.
#pragma once

#include <krajewski/rules.hpp>

namespace krajewski {

/// Ways to save work. None changes an answer.
struct ReductionPrunings {
  bool subspace = true;  ///< Give up where all matrices ahead shrink one subspace.
  bool matching = true;  ///< KO-dimension 6: give up where their entries hold no perfect matching.
  bool weight = true;    ///< Give up above the weight of an irreducible diagram.
  bool restarts = true;  ///< Start again, with the components that caused dead ends first.
};

/// A step costs one elimination.
inline constexpr std::uint64_t most_label_steps = 500'000;

/// Answers questions out of one allowance of steps, and throws RunError when that is used up.
class ReductionSearch {
 public:
  explicit ReductionSearch(CornerRule rule, ReductionPrunings prunings = {},
                           std::uint64_t most_steps = most_label_steps)
      : rule_(rule), prunings_(prunings), most_steps_(most_steps) {}

  /// Whether the diagram's label is r.
  bool is_reducible(const Diagram& diagram);
  std::uint64_t steps() const { return steps_; }

 private:
  CornerRule rule_;
  ReductionPrunings prunings_;
  std::uint64_t most_steps_;
  std::uint64_t steps_ = 0;
};

inline bool is_regular(const Diagram& diagram) {
  return determinant(multiplicity_matrix(diagram)) != 0;
}

}  // namespace krajewski
