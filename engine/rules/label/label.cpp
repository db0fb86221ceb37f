#include "engine/rules/label/descent.hpp"

namespace krajewski {

Label label_of(const Diagram& diagram, CornerRule rule) {
  if (Descent(rule).is_reducible(diagram)) return Label::r;
  return is_regular(diagram) ? Label::i : Label::zero;
}

}  // namespace krajewski
