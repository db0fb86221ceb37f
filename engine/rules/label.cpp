// The label of one diagram, by a walk through everything that it reduces to.
#include <krajewski/rules.hpp>

#include "canon/packing/code.hpp"

#include <set>

namespace krajewski {
namespace {

bool is_singular(const Diagram& diagram) {
  return determinant(multiplicity_matrix(diagram)) == 0;
}

bool reduces_to_regular(const Diagram& diagram, CornerRule rule, std::set<Code>& seen) {
  for (const Move& move : reductions(diagram, rule)) {
    // One arrow raises the rank by at most 2.
    if (2 * move.result.level() < diagram.size()) continue;
    if (!seen.insert(encode(flatten(move.result), Relabelling::identity())).second) continue;
    if (!is_singular(move.result) || reduces_to_regular(move.result, rule, seen)) return true;
  }
  return false;
}

}  // namespace

Label label_of(const Diagram& diagram, CornerRule rule) {
  std::set<Code> seen;
  if (reduces_to_regular(diagram, rule, seen)) return Label::r;
  return is_singular(diagram) ? Label::zero : Label::i;
}

}  // namespace krajewski
