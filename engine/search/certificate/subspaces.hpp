// The subspaces behind a certificate, in exact integers, and the steps that change them.
#pragma once

#include "engine/search/algebra/tableau.hpp"
#include "engine/search/certificate/certificate.hpp"

namespace krajewski::search {

/// The vector e_a - e_b, or e_a if b is `ground`.
struct Edge {
  static constexpr std::uint8_t ground = max_body;
  std::uint8_t a;
  std::uint8_t b;

  template <class Vector>
  auto difference(const Vector& vector) const {
    return vector[a] - (b == ground ? 0 : vector[b]);
  }
  bool lies_in(const Labels& labels) const { return difference(labels) == 0; }
};

struct Step {
  enum Kind : std::uint8_t {
    lift,   ///< W gains the edge, and U a vector that the matrix maps to it.
    widen,  ///< W gains the edge. Costs one of the surplus.
    cut,    ///< U keeps the vectors orthogonal to the edge. Costs one of the surplus.
  };
  Kind kind;
  Edge edge;
};

/// Adds an edge to the span of some edges.
inline Labels joined(const Labels& labels, Edge edge) {
  const std::uint8_t first = labels[edge.a];
  const std::uint8_t second = edge.b == Edge::ground ? 0 : labels[edge.b];
  const std::uint8_t low = std::min(first, second);
  const std::uint8_t high = std::max(first, second);
  using Bytes = std::uint8_t __attribute__((vector_size(sizeof labels)));
  const auto bytes = std::bit_cast<Bytes>(labels);
  return std::bit_cast<Labels>(bytes - (Bytes(bytes == high) & std::uint8_t(high - low)));
}

/// The labels of the subspace {0}.
inline constexpr Labels no_edges{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};

/// Starts from U = the kernel, W = {0}, and takes those steps that provably keep it a certificate.
/// Whatever the steps, the result is sound.
template <class Int>
Certificate certify(const Tableau<Int>& tableau, int size, std::span<const Step> steps);

}  // namespace krajewski::search
