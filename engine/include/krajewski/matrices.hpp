// The problem that opens the paper, the minimal admissible multiplicity matrices, and the way from
// a matrix back to its diagrams.
#pragma once

#include <krajewski/search.hpp>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace krajewski {

/// Zero for a symmetric matrix, six for an antisymmetric one. Throws InputError for any other.
Ko ko_of(const Matrix& matrix);
/// No diagram has such a matrix. Throws InputError unless it is square.
bool has_odd_diagonal(const Matrix& matrix);

/// Whether the matrix is symmetric with an even diagonal, or antisymmetric; is non-singular; and
/// has for each non-zero entry one of the opposite sign in its row or column.
bool is_admissible(const Matrix& matrix);

/// Whether it is admissible, and no other admissible matrix has each entry between 0 and its own.
/// Throws RunError if that takes more than a few seconds to decide, which needs a large body.
bool is_minimal(const Matrix& matrix);

/// One representative of a square matrix of up to 16 rows under permutations, applied to rows and
/// columns together, and the overall sign. Lists print it, and it is the same in all releases.
Matrix canonical_matrix(const Matrix& matrix);

/// The minimal matrices of a body: canonical, and sorted by the sum of their absolute entries, then
/// entry by entry.
std::vector<Matrix> minimal_matrices(int size, Ko ko = Ko::zero, const RunOptions& options = {});

/// One diagram with exactly this matrix from each irreducible class that has one. Throws RunError
/// if that would take a search beyond Realisations::largest_body.
std::vector<Diagram> diagrams_of(const Matrix& matrix, CornerRule rule = CornerRule::forget,
                                 const RunOptions& options = {});

/// diagrams_of for many matrices: searches each body at most once, and keeps its list.
class Realisations {
 public:
  using Lister = std::function<std::vector<Diagram>(const Search&)>;

  /// The largest bodies whose search takes seconds.
  static constexpr int largest_body(Ko ko) { return ko == Ko::six ? 10 : 7; }

  explicit Realisations(CornerRule rule = CornerRule::forget, const RunOptions& options = {});
  /// `list` stands in for collect().
  Realisations(CornerRule rule, Lister list) : rule_(rule), list_(std::move(list)) {}

  /// As diagrams_of, but nothing if that would take a search beyond the largest body.
  std::optional<std::vector<Diagram>> of(const Matrix& matrix);

 private:
  /// By the sorted absolute entries of the matrix, which all diagrams of a class share.
  using Index = std::map<std::vector<std::int64_t>, std::vector<Diagram>>;

  const Index& index(int size, Ko ko);

  CornerRule rule_;
  Lister list_;
  std::map<std::pair<int, Ko>, Index> indices_;
};

}  // namespace krajewski
