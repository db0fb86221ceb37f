// Ways in which the nets save work.
#pragma once

namespace krajewski {

/// None changes a result; docs/architecture.md gives the arguments.
struct NetShortcuts {
  bool best_arrow = true;  ///< Keep a child only if its new arrow scores best.
  bool untouched = true;   ///< Bring untouched indices into use in order.
  bool rigid = true;       ///< Do not compare the clippings of a diagram without symmetry.
  bool only_way = true;    ///< Do not look up a child that can be reached in one way only.
  bool families = true;    ///< Count the clippings of siblings from those of their parent.
  bool witnesses = true;   ///< Label by witnesses, not by the paper's subalgorithms.
};

}  // namespace krajewski
