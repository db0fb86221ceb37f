// Diagrams with large automorphism groups.
#pragma once

#include <krajewski/diagram.hpp>

#include <vector>

namespace krajewski::testing_support {

/// Disjoint equal arrows, cycles, full rows and stars that fill a body of at least 3x3.
inline std::vector<Diagram> symmetric_diagrams(int size) {
  std::vector<std::vector<Component>> all(8);
  all[3] = all[4] = {{{1, 1}, 1, {}}};
  for (int k = 1; k <= size; ++k) {
    const int next = k % size + 1;
    if (k % 2 == 0) all[0].push_back({{k, k}, 1, {{k, k - 1}}});
    all[1].push_back({{k, k}, 1, {{k, next}}});
    all[2].push_back({{k, next}, 1, {{k, next % size + 1}}});
    if (k == 1) continue;
    all[3][0].far_ends.push_back({1, k});
    all[4][0].far_ends.push_back(k % 2 == 0 ? Cell{1, k} : Cell{k, 1});
    all[5].push_back({{1, 1}, 1, {{1, k}}});
    if (k % 2 == 1) all[6].push_back({{1, k}, 1, {{1, k - 1}}});
    // Cycles of three and of four indices, which colour refinement cannot tell apart.
    const int length = k <= 7 ? 3 : 4;
    const int first = k <= 7 ? k - (k - 2) % 3 : k - k % 4;
    if (first + length - 1 <= size) {
      all[7].push_back({{1, k}, 1, {{1, first + (k - first + 1) % length}}});
    }
  }
  std::vector<Diagram> diagrams;
  diagrams.reserve(all.size());
  for (const auto& components : all) diagrams.emplace_back(size, Ko::zero, components);
  return diagrams;
}

}  // namespace krajewski::testing_support
