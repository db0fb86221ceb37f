// Admissibility, and minimality straight from its definition. Every minimal matrix belongs to an
// orientable irreducible diagram (docs/completeness.md), so only those need to be tested.
#include "engine/matrices/minimal.hpp"

#include "canon/diagram/matrix.hpp"
#include "engine/run/diagram_list.hpp"
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/search/search_job.hpp"
#include "engine/table/key_table.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <mutex>

namespace krajewski {
namespace {

constexpr std::uint64_t most_steps = 50'000'000;

/// Whether the transpose is `sign` times the matrix, and the diagonal even.
bool has_symmetry(const Matrix& matrix, int sign) {
  if (matrix.empty() || !is_square(matrix)) return false;
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    if (matrix[row][row] % 2 != 0) return false;
    for (std::size_t column = 0; column <= row; ++column) {
      const auto mirrored = std::uint64_t(matrix[column][row]);
      if (std::uint64_t(matrix[row][column]) != (sign > 0 ? mirrored : -mirrored)) return false;
    }
  }
  return true;
}

bool has_partner(const Matrix& matrix, std::size_t row, std::size_t column) {
  const std::int64_t entry = matrix[row][column];
  const auto opposes = [&](std::int64_t other) { return entry > 0 ? other < 0 : other > 0; };
  for (std::size_t k = 0; entry != 0 && k < matrix.size(); ++k) {
    if (opposes(matrix[row][k]) || opposes(matrix[k][column])) return true;
  }
  return entry == 0;
}

/// Lowers the entries of the upper triangle one after the other, in all ways.
class Lowering {
 public:
  explicit Lowering(const Matrix& matrix)
      : matrix_(matrix), mirror_(has_symmetry(matrix, 1) ? 1 : -1) {
    for (std::size_t row = 0; row < matrix.size(); ++row) {
      for (std::size_t column = row; column < matrix.size(); ++column) {
        if (matrix[row][column] != 0) cells_.push_back({row, column});
      }
    }
  }

  /// Whether at most `units` steps, taken at the cells from `next` on, reach an admissible matrix.
  bool finds_admissible(int units, std::size_t next = 0) {
    for (; units > 0 && next < cells_.size(); ++next) {
      const auto [row, column] = cells_[next];
      const std::int64_t entry = matrix_[row][column];
      if (entry == 0) continue;
      if (++steps_ > most_steps) throw RunError("it takes too long to decide if this is minimal");
      set(row, column, entry - (entry > 0 ? 1 : -1) * (row == column ? 2 : 1));
      const bool found = may_stay_regular(row, column) && try_from(units - 1, next);
      set(row, column, entry);
      if (found) return true;
    }
    return false;
  }

 private:
  bool try_from(int units, std::size_t next) {
    // Lowering makes no partners, so an entry that has none must be among those still to come.
    const auto is_content = [&](auto cell) {
      return has_partner(matrix_, cell.first, cell.second);
    };
    const auto lonely = std::ranges::find_if_not(cells_, is_content);
    if (lonely < cells_.begin() + std::ptrdiff_t(next)) return false;
    return (lonely == cells_.end() && determinant(matrix_) != 0) || finds_admissible(units, next);
  }

  bool may_stay_regular(std::size_t row, std::size_t column) const {
    const auto is_used = [](std::int64_t entry) { return entry != 0; };
    return std::ranges::any_of(matrix_[row], is_used) &&
           std::ranges::any_of(matrix_[column], is_used);
  }

  void set(std::size_t row, std::size_t column, std::int64_t entry) {
    matrix_[column][row] = mirror_ * entry;
    matrix_[row][column] = entry;
  }

  Matrix matrix_;
  int mirror_;
  std::vector<std::pair<std::size_t, std::size_t>> cells_;
  std::uint64_t steps_ = 0;
};

/// The lower triangle, a byte for each entry.
using Key = std::array<std::uint64_t, max_body*(max_body + 1) / 2 / sizeof(std::uint64_t)>;

Key key_of(const Matrix& matrix) {
  std::array<std::int8_t, sizeof(Key)> bytes{};
  auto out = bytes.begin();
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    out = std::copy_n(matrix[row].begin(), row + 1, out);
  }
  return std::bit_cast<Key>(bytes);
}

std::int64_t absolute_sum(const Matrix& matrix) {
  std::int64_t sum = 0;
  for (const auto& row : matrix) {
    for (const std::int64_t entry : row) sum += std::abs(entry);
  }
  return sum;
}

}  // namespace

bool is_admissible(const Matrix& matrix) {
  if (!has_symmetry(matrix, 1) && !has_symmetry(matrix, -1)) return false;
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    for (std::size_t column = 0; column < matrix.size(); ++column) {
      if (!has_partner(matrix, row, column)) return false;
    }
  }
  return determinant(matrix) != 0;
}

bool is_minimal(const Matrix& matrix) {
  if (!is_admissible(matrix)) return false;
  // A minimal matrix belongs to an irreducible diagram, whose absolute entries sum to 6n at most.
  const std::int64_t bound = 6 * std::ssize(matrix);
  std::int64_t sum = 0;
  for (const auto& row : matrix) {
    for (const std::int64_t entry : row) sum += std::abs(std::clamp(entry, -bound - 1, bound + 1));
  }
  if (sum > bound) return false;
  // Most matrices that are not minimal lie just above an admissible one.
  Lowering lowering(matrix);
  return !lowering.finds_admissible(2) && !lowering.finds_admissible(int(bound));
}

std::vector<Matrix> minimal_matrices(const DiagramList& orientable, RunControl& control) {
  const int entries = orientable.body_size() * (orientable.body_size() + 1) / 2;
  KeyTable seen((entries + 7) / 8);
  std::mutex mutex;
  std::vector<Matrix> minimal;
  for_each_in_parallel(orientable, control, [&](const Diagram& diagram) {
    Matrix matrix = canonical_matrix(multiplicity_matrix(diagram));
    if (!seen.insert(key_of(matrix).data()) || !is_minimal(matrix)) return;
    const std::lock_guard lock(mutex);
    minimal.push_back(std::move(matrix));
  });
  std::ranges::sort(minimal);
  std::ranges::stable_sort(minimal, {}, absolute_sum);
  return minimal;
}

std::vector<Matrix> minimal_matrices(int size, Ko ko, const RunOptions& options) {
  const Search search{.size = size, .ko = ko, .orientable = true};
  const Results results = run_whole(search, *make_search_job(search), options);
  RunControl sifting(options);
  return minimal_matrices(results.diagrams, sifting);
}

}  // namespace krajewski
