// From a matrix back to the irreducible diagrams that have it.
#include <krajewski/matrices.hpp>

#include "canon/diagram/matrix.hpp"
#include "canon/diagram/validity.hpp"
#include "canon/diagram/writing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace krajewski {
namespace {

/// The first cell at which M differs from `sign` times its transpose.
std::optional<Cell> asymmetry(const Matrix& matrix, int sign) {
  for (int row = 0; row < std::ssize(matrix); ++row) {
    for (int column = row; column < std::ssize(matrix); ++column) {
      const auto mirrored = std::uint64_t(matrix[column][row]);  // Unsigned, so that - is defined.
      if (std::uint64_t(matrix[row][column]) != (sign > 0 ? mirrored : -mirrored)) {
        return Cell{row + 1, column + 1};
      }
    }
  }
  return std::nullopt;
}

/// Entries beyond any diagram's are cut down, so that their sum cannot overflow.
std::vector<std::int64_t> sorted_magnitudes(const Matrix& matrix) {
  constexpr std::int64_t beyond = 1000;
  std::vector<std::int64_t> magnitudes;
  for (const auto& row : matrix) {
    for (const std::int64_t entry : row) {
      if (entry != 0) magnitudes.push_back(std::abs(std::clamp(entry, -beyond, beyond)));
    }
  }
  std::ranges::sort(magnitudes);
  return magnitudes;
}

/// Completes `image`, with indices from 1, to the least permutation that takes `from` to `to`.
/// canonical_matrix could give some permutation, but the least one decides which diagram is
/// printed.
bool extend(std::vector<int>& image, const Matrix& from, const Matrix& to) {
  const std::size_t next = image.size();
  if (next == from.size()) return true;
  for (int target = 1; target <= std::ssize(to); ++target) {
    if (std::ranges::count(image, target) > 0) continue;
    image.push_back(target);
    std::size_t k = 0;
    while (k <= next && from[next][k] == to[target - 1][image[k] - 1]) ++k;
    if (k > next && extend(image, from, to)) return true;
    image.pop_back();
  }
  return false;
}

std::optional<Diagram> rewritten_to(const Matrix& matrix, const Diagram& diagram) {
  for (const Diagram& each : {diagram, reversed(diagram)}) {
    std::vector<int> image;
    if (extend(image, multiplicity_matrix(each), matrix)) return relabelled(each, {image});
  }
  return std::nullopt;
}

}  // namespace

Ko ko_of(const Matrix& matrix) {
  check_square(matrix);
  const auto not_symmetric = asymmetry(matrix, 1);
  const auto not_antisymmetric = asymmetry(matrix, -1);
  if (!not_symmetric) return Ko::zero;
  if (!not_antisymmetric) return Ko::six;
  throw InputError(fmt::format(
      "the matrix is neither symmetric, see entry ({},{}), nor antisymmetric, see entry ({},{})",
      not_symmetric->row, not_symmetric->column, not_antisymmetric->row,
      not_antisymmetric->column));
}

Realisations::Realisations(CornerRule rule, const RunOptions& options)
    : Realisations(rule, [options](const Search& search) { return collect(search, options); }) {}

const Realisations::Index& Realisations::index(int size, Ko ko) {
  if (!indices_.contains({size, ko})) {
    Index fresh;
    for (Diagram& diagram : list_({.size = size, .ko = ko, .corner_rule = rule_})) {
      fresh[sorted_magnitudes(multiplicity_matrix(diagram))].push_back(std::move(diagram));
    }
    indices_.emplace(std::pair(size, ko), std::move(fresh));
  }
  return indices_.at({size, ko});
}

std::optional<std::vector<Diagram>> Realisations::of(const Matrix& matrix) {
  const Ko ko = ko_of(matrix);
  const int size = static_cast<int>(matrix.size());
  check_body(size, ko);
  const std::vector<std::int64_t> magnitudes = sorted_magnitudes(matrix);
  // By the level bound, the absolute entries of an irreducible diagram sum to at most 6n.
  const bool is_too_heavy = std::reduce(magnitudes.begin(), magnitudes.end()) > 6 * size;
  std::vector<Diagram> found;
  if (is_too_heavy || has_odd_diagonal(matrix) || determinant(matrix) == 0) return found;
  if (size > largest_body(ko)) return std::nullopt;
  const Index& candidates = index(size, ko);
  if (const auto alike = candidates.find(magnitudes); alike != candidates.end()) {
    for (const Diagram& diagram : alike->second) {
      if (auto rewritten = rewritten_to(matrix, diagram)) found.push_back(std::move(*rewritten));
    }
  }
  return found;
}

std::vector<Diagram> diagrams_of(const Matrix& matrix, CornerRule rule, const RunOptions& options) {
  if (auto found = Realisations(rule, options).of(matrix)) return std::move(*found);
  throw RunError(fmt::format("the diagrams of a matrix are sought up to {0}x{0}",
                             Realisations::largest_body(ko_of(matrix))));
}

bool has_odd_diagonal(const Matrix& matrix) {
  check_square(matrix);
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    if (matrix[k][k] % 2 != 0) return true;
  }
  return false;
}

}  // namespace krajewski
