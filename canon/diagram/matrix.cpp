// The multiplicity matrix, and exact elimination without fractions (Bareiss, Math. Comp. 22, 1968):
// each entry stays a minor of the matrix, so each division is exact. All faster eliminations of the
// project are tested against this one.
#include "canon/diagram/matrix.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <numeric>
#include <utility>

namespace krajewski {
namespace {

__extension__ using Wide = __int128;

/// Apart, so that its callers stay small enough to be inlined.
[[noreturn, gnu::noinline]] void refuse_large_minor() {
  throw InputError("the matrix's entries are too large: a minor needs more than 64 bits");
}

/// The symmetric range keeps negation, and the difference of two products, from overflowing.
inline std::int64_t narrowed(Wide value) {
  constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
  if (value > largest || value < -largest) refuse_large_minor();
  return std::int64_t(value);
}

/// Division is slow, and wide division is rarely needed.
std::int64_t exact_quotient(Wide dividend, std::int64_t divisor) {
  if (divisor == 1) return narrowed(dividend);
  if (dividend == std::int32_t(dividend)) return std::int64_t(dividend) / divisor;
  return narrowed(dividend / divisor);
}

/// Eliminates up to the first column that depends on those before it.
struct Bareiss {
  explicit Bareiss(const Matrix& matrix) : size(matrix.size()) {
    check_square(matrix);
    entries.resize(size * size);
    auto out = entries.begin();
    for (const auto& row : matrix) {
      for (const std::int64_t entry : row) *out++ = narrowed(entry);
    }
    const std::size_t n = size;
    const auto cell = [n, data = entries.data()](std::size_t row, std::size_t column) -> auto& {
      return data[row * n + column];
    };
    for (std::size_t k = 0; k < n; columns = ++k) {
      std::size_t found = k;
      while (found < n && cell(found, k) == 0) ++found;
      if (found == n) return;
      if (found != k) {
        for (std::size_t j = k; j < n; ++j) std::swap(cell(k, j), cell(found, j));
        sign = -sign;
      }
      const std::int64_t pivot = cell(k, k);
      const std::int64_t previous = std::exchange(leading_minor, pivot);
      for (std::size_t i = k + 1; i < n; ++i) {
        const std::int64_t factor = cell(i, k);
        for (std::size_t j = k + 1; j < n; ++j) {
          cell(i, j) =
              exact_quotient(Wide(cell(i, j)) * pivot - Wide(factor) * cell(k, j), previous);
        }
      }
    }
  }

  std::int64_t at(std::size_t row, std::size_t column) const {
    return entries[row * size + column];
  }

  std::size_t size;
  std::vector<std::int64_t> entries;
  std::size_t columns = 0;         ///< Those that are eliminated.
  std::int64_t leading_minor = 1;  ///< Of these columns and as many rows, in their new order.
  int sign = 1;                    ///< Of that order.
};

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

bool is_square(const Matrix& matrix) {
  return std::ranges::all_of(matrix, [&](const auto& row) { return row.size() == matrix.size(); });
}

void check_square(const Matrix& matrix) {
  if (!is_square(matrix)) throw InputError("the matrix is not square");
}

std::int64_t determinant(const Matrix& matrix) {
  const Bareiss eliminated(matrix);
  return eliminated.columns == matrix.size() ? eliminated.sign * eliminated.leading_minor : 0;
}

// By Cramer's rule, back substitution from the leading minor gives minors, so it is exact too.
std::vector<std::int64_t> kernel_vector(const Matrix& matrix) {
  const Bareiss eliminated(matrix);
  const std::size_t last = eliminated.columns;
  assert(last < matrix.size());
  std::vector<std::int64_t> kernel(matrix.size());
  std::int64_t divisor = kernel[last] = eliminated.leading_minor;
  for (std::size_t row = last; row-- > 0;) {
    Wide sum = 0;
    for (std::size_t k = row + 1; k <= last; ++k) sum -= Wide(eliminated.at(row, k)) * kernel[k];
    kernel[row] = exact_quotient(sum, eliminated.at(row, row));
    divisor = std::gcd(divisor, kernel[row]);
  }
  const std::int64_t first = *std::ranges::find_if(kernel, [](auto entry) { return entry != 0; });
  if ((first < 0) != (divisor < 0)) divisor = -divisor;
  for (std::int64_t& entry : kernel) entry /= divisor;
  return kernel;
}

}  // namespace krajewski
