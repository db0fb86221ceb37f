// The different ways to write one diagram, and the symmetries that lead to equivalent ones.
#pragma once

#include <krajewski/diagram.hpp>

#include <span>

namespace krajewski {

inline Cell transposed(Cell cell) {
  return {cell.column, cell.row};
}

/// The mirror image, which is the same component. In KO-dimension 6 its chiralities flip.
Component transposed(const Component& component, Ko ko);

/// Every way to write the component about a centre: itself and its transpose, and for a single
/// arrow the same two from its other end.
std::vector<Component> writings(const Component& component, Ko ko);

/// Renames index k to image[k - 1], in rows and columns together.
Diagram permuted(const Diagram& diagram, std::span<const int> image);

/// Reverses all arrows.
Diagram reversed(const Diagram& diagram);

}  // namespace krajewski
