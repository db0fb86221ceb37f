// The whole symmetry group, element by element.
#pragma once

#include "canon/classes/code.hpp"

namespace krajewski {

/// Above this, 2 n! relabellings of each diagram take too long.
inline constexpr int largest_body_to_permute = 8;

/// Tries all 2 n! relabellings until `test` returns true, and says whether it did.
template <class Test>
bool any_relabelling(int size, Test test) {
  Relabelling relabelling = Relabelling::identity();
  do {
    for (const bool reverse : {false, true}) {
      relabelling.reverse = reverse;
      if (test(relabelling)) return true;
    }
  } while (std::next_permutation(relabelling.image.begin(), relabelling.image.begin() + size));
  return false;
}

}  // namespace krajewski
