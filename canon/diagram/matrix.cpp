// The multiplicity matrix and its determinant.
#include <krajewski/diagram.hpp>

#include <limits>
#include <utility>

namespace krajewski {
namespace {

__extension__ using Wide = __int128;

/// The symmetric range keeps negation, and the difference of two products, from overflowing.
std::int64_t narrowed(Wide value) {
  constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
  if (value > largest || value < -largest) {
    throw InputError("the matrix's entries are too large: a minor needs more than 64 bits");
  }
  return std::int64_t(value);
}

/// Wide division is slow, and rarely needed.
std::int64_t exact_quotient(Wide dividend, std::int64_t divisor) {
  if (dividend == std::int32_t(dividend)) return std::int64_t(dividend) / divisor;
  return narrowed(dividend / divisor);
}

}  // namespace

Matrix multiplicity_matrix(const Diagram& diagram) {
  Matrix matrix(diagram.size(), std::vector<std::int64_t>(diagram.size()));
  const int mirror_sign = diagram.ko() == Ko::six ? -1 : 1;
  const auto add = [&](Cell cell, int chirality) {
    matrix[cell.row - 1][cell.column - 1] += chirality;
    matrix[cell.column - 1][cell.row - 1] += mirror_sign * chirality;
  };
  for (const Component& component : diagram.components()) {
    add(component.centre, component.chirality);
    for (const Cell end : component.far_ends) add(end, -component.chirality);
  }
  return matrix;
}

// Bareiss's elimination: each entry is a minor of the matrix, so each division is exact.
std::int64_t determinant(const Matrix& matrix) {
  const std::size_t n = matrix.size();
  std::vector<std::int64_t> entries;
  entries.reserve(n * n);
  for (const auto& row : matrix) {
    if (row.size() != n) throw InputError("the matrix is not square");
    for (const std::int64_t entry : row) entries.push_back(narrowed(entry));
  }
  const auto at = [&](std::size_t row, std::size_t column) -> std::int64_t& {
    return entries[row * n + column];
  };

  std::int64_t sign = 1;
  std::int64_t previous = 1;
  for (std::size_t k = 0; k < n; ++k) {
    std::size_t pivot = k;
    while (pivot < n && at(pivot, k) == 0) ++pivot;
    if (pivot == n) return 0;
    if (pivot != k) {
      for (std::size_t j = k; j < n; ++j) std::swap(at(k, j), at(pivot, j));
      sign = -sign;
    }
    for (std::size_t i = k + 1; i < n; ++i) {
      for (std::size_t j = k + 1; j < n; ++j) {
        at(i, j) = exact_quotient(Wide(at(i, j)) * at(k, k) - Wide(at(i, k)) * at(k, j), previous);
      }
    }
    previous = at(k, k);
  }
  return sign * previous;
}

}  // namespace krajewski
