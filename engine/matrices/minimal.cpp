// Every minimal matrix belongs to an orientable irreducible diagram (docs/completeness.md).
#include "engine/matrices/minimal.hpp"

#include "engine/run/diagram_list.hpp"
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/search/search_job.hpp"
#include "engine/table/key_table.hpp"

#include <bit>
#include <mutex>

namespace krajewski {
namespace {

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
  RunControl searching(options);
  const auto job = make_search_job({.size = size, .ko = ko, .orientable = true});
  const Results results = run_whole(*job, searching);
  RunControl sifting(options);
  return minimal_matrices(results.diagrams, sifting);
}

}  // namespace krajewski
