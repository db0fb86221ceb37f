// From a matrix back to the irreducible diagrams that have it.
#pragma once

#include <krajewski/search.hpp>

#include <map>

namespace krajewski {

/// Zero for a symmetric matrix, six for an antisymmetric one. Throws InputError for any other.
Ko ko_of(const Matrix& matrix);
/// No diagram has such a matrix.
bool has_odd_diagonal(const Matrix& matrix);

/// Searches each body at most once, and keeps its list.
class Realisations {
 public:
  using Lister = std::function<std::vector<Diagram>(const Search&)>;

  /// The largest bodies whose search takes seconds.
  static constexpr int largest_body(Ko ko) { return ko == Ko::six ? 10 : 7; }

  Realisations(CornerRule rule, Lister list) : rule_(rule), list_(std::move(list)) {}

  /// One diagram with exactly this matrix from each irreducible class that has one. Nothing if that
  /// would take a search beyond the largest body.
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
