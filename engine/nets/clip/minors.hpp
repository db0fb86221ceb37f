// Tests many matrices for singularity that are all made of one main-net diagram's arrow ends.
#pragma once

#include "canon/diagram/flat.hpp"

#include <vector>

namespace krajewski {

/// Matrix k counts the tails of the arrows in the set tails[k], and the heads of those in heads[k].
struct EndSelections {
  static constexpr std::size_t capacity = 128;  ///< A multiple of every vector length.

  std::size_t count = 0;
  alignas(64) std::array<std::uint16_t, capacity> tails{};
  alignas(64) std::array<std::uint16_t, capacity> heads{};
  /// The answers: 0 exactly where the matrix is singular.
  alignas(64) std::array<std::uint16_t, capacity> regular{};
};

/// No selection may count more than `most_ends` ends. Uses vector code where it is exact.
void test_selections(const Flat& main, int most_ends, EndSelections& selections);

/// The reference: one exact determinant after the other.
void test_selections_plainly(const Flat& main, EndSelections& selections);

/// The work grows as n 2^n.
inline constexpr int largest_vector_body = 9;

/// The vector code: writes the determinants modulo 2^16, one in each lane.
void test_selections_modulo(const Flat& main, EndSelections& selections);

}  // namespace krajewski
