// Checks a reason step by step.
#pragma once

#include <krajewski/rules.hpp>

#include "canon/classes/code.hpp"

#include <algorithm>
#include <numeric>
#include <string>

namespace krajewski::testing_support {

inline bool is_among(const Move& move, const std::vector<Move>& moves) {
  return std::ranges::any_of(moves, [&](const Move& other) {
    return other.kind == move.kind && tidy(other.result) == tidy(move.result);
  });
}

/// Empty if the reason holds.
inline std::string fault_in(const Reason& reason, const Diagram& diagram,
                            CornerRule rule = CornerRule::forget) {
  if (reason.label != label_of(diagram, rule)) return "the label is wrong";
  if (reason.label == Label::r) {
    const Diagram* last = &diagram;
    for (const Move& move : reason.moves) {
      if (!is_among(move, reductions(*last, rule)))
        return "no reduction: " + to_string(move.result);
      last = &move.result;
    }
    return label_of(*last, rule) == Label::i ? "" : "the chain's end is not irreducible";
  }
  if (reason.label == Label::i) {
    const std::vector<Move> all = reductions(diagram, rule);
    for (const Move& move : all) {
      if (!is_among(move, reason.moves)) return "missing: " + to_string(move.result);
      if (label_of(move.result, rule) != Label::zero) return "not 0: " + to_string(move.result);
    }
    return all.size() == reason.moves.size() ? "" : "too many reductions";
  }
  const std::vector<std::int64_t>& kernel = reason.kernel;
  if (std::ssize(kernel) != diagram.size()) return "the vector has the wrong length";
  for (const auto& row : multiplicity_matrix(diagram)) {
    if (std::inner_product(row.begin(), row.end(), kernel.begin(), std::int64_t{0}) != 0) {
      return "the vector is not in the kernel";
    }
  }
  return std::ranges::count(kernel, 0) == diagram.size() ? "the vector is zero" : "";
}

}  // namespace krajewski::testing_support
