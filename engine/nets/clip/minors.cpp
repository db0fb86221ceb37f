#include "engine/nets/clip/minors.hpp"

#include "engine/simd/dispatch.hpp"

#include <cassert>

namespace krajewski {
namespace {

/// |det| is at most the product of the rows' sums of magnitudes, which total 2 ends or less, and
/// so at most (2 ends / n)^n. Below 2^16, a determinant that vanishes modulo 2^16 is 0.
bool fits_sixteen_bits(int size, int ends) {
  std::uint64_t numerator = 1;
  std::uint64_t limit = 1U << 16;
  for (int k = 0; k < size; ++k) {
    numerator *= 2 * std::uint64_t(ends);
    limit *= size;
  }
  return numerator < limit;
}

}  // namespace

void test_selections(const Flat& main, int most_ends, EndSelections& selections) {
  assert(selections.count <= EndSelections::capacity && main.level <= 16);
  if (main.size <= largest_vector_body && fits_sixteen_bits(main.size, most_ends) &&
      use_vector_code()) {
    test_selections_modulo(main, selections);
  } else {
    test_selections_plainly(main, selections);
  }
}

void test_selections_plainly(const Flat& main, EndSelections& selections) {
  const int mirror_sign = main.ko == Ko::six ? -1 : 1;
  thread_local Matrix matrix;
  matrix.resize(main.size);
  const auto add = [&](int row, int column, int chirality) {
    matrix[row][column] += chirality;
    matrix[column][row] += mirror_sign * chirality;
  };
  for (std::size_t k = 0; k < selections.count; ++k) {
    for (auto& row : matrix) row.assign(main.size, 0);
    for (int position = 0; position < main.level; ++position) {
      const FlatArrow arrow = main.slots[position];
      add(arrow.row, arrow.near, selections.tails[k] >> position & 1);
      add(arrow.row, arrow.far, -(selections.heads[k] >> position & 1));
    }
    selections.regular[k] = determinant(matrix) != 0 ? 1 : 0;
  }
}

}  // namespace krajewski
