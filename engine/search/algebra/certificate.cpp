#include "engine/search/algebra/certificate.hpp"

#include <cstdlib>

namespace krajewski::search {
namespace {

using Vector = std::array<std::int64_t, max_body>;

/// Invariant: the basis of U is independent, the matrix maps it into W, and the surplus
/// dim U - dim W is positive.
template <class Int>
class Subspaces {
 public:
  Subspaces(const Tableau<Int>& tableau, int size) : tableau_(tableau), size_(size) {
    for (unsigned rest = tableau.dependent; rest != 0; rest &= rest - 1) {
      std::copy_n(tableau.rows[std::countr_zero(rest)], size, basis_[dimension_++].begin());
    }
    surplus_ = dimension_;
  }

  void take(Step step) {
    if (step.edge.lies_in(in_w_)) return;
    if (step.kind == Step::lift) return lift(step.edge);
    if (surplus_ == 1) return;
    --surplus_;
    if (step.kind == Step::cut) return cut(step.edge);
    in_w_ = joined(in_w_, step.edge);
  }

  Certificate certificate() const {
    assert(surplus_ > 0 && dimension_ >= surplus_);
    // Each index gets the label of the first index at which all of U has the same values.
    Certificate result{in_w_, {}};
    for (int a = 0; a < size_; ++a) {
      unsigned equal = ~0U;
      for (int k = 0; k < dimension_; ++k) {
        unsigned here = basis_[k][a] == 0 ? 1 : 0;
        for (int b = 0; b < a; ++b) here |= unsigned(basis_[k][b] == basis_[k][a]) << (b + 1);
        equal &= here;
      }
      result.across_u[a] = std::uint8_t(std::countr_zero(equal | 2U << a));
    }
    return result;
  }

 private:
  void lift(Edge edge) {
    for (unsigned rest = tableau_.dependent; rest != 0; rest &= rest - 1) {
      if (edge.difference(tableau_.rows[std::countr_zero(rest)]) != 0) return;  // Not in the range.
    }
    const Int* const a = tableau_.inverse_row(edge.a);
    const Int* const b = tableau_.inverse_row(edge.b);
    assert(dimension_ < size_);
    for (int k = 0; k < size_; ++k) basis_[dimension_][k] = a[k] - b[k];
    ++dimension_;
    in_w_ = joined(in_w_, edge);
  }

  void cut(Edge edge) {
    const auto basis = std::span(basis_.data(), dimension_);
    const auto crosses = [&](const Vector& vector) { return edge.difference(vector) != 0; };
    const auto pivot = std::ranges::find_if(basis, crosses);
    if (pivot == basis.end() || !products_fit()) return;
    std::swap(*pivot, basis.back());
    const Vector& lost = basis_[--dimension_];
    for (Vector& vector : basis.first(dimension_)) {
      const std::int64_t keep = edge.difference(lost);
      const std::int64_t take = edge.difference(vector);
      if (take == 0) continue;
      for (int k = 0; k < size_; ++k) vector[k] = vector[k] * keep - lost[k] * take;
    }
  }

  bool products_fit() const {
    std::int64_t bits = 0;
    for (int vector = 0; vector < dimension_; ++vector) {
      for (int k = 0; k < size_; ++k) bits |= std::abs(basis_[vector][k]);
    }
    return bits < 1 << 30;
  }

  const Tableau<Int>& tableau_;
  int size_;
  std::array<Vector, max_body> basis_;  // NOLINT: only the part in use is ever read.
  int dimension_ = 0;
  int surplus_;
  Labels in_w_ = no_edges;
};

}  // namespace

Certificate certificate_of(SignedSet set) {
  static constexpr std::array<std::uint16_t, max_body> bits = [] {
    std::array<std::uint16_t, max_body> table{};
    for (int k = 0; k < max_body; ++k) table[k] = std::uint16_t(1U << k);
    return table;
  }();
  Certificate result;  // NOLINT: the loop fills it.
#pragma GCC unroll 1
  for (int k = 0; k < max_body; ++k) {
    result.in_w[k] = no_edges[k] & -int((set.plus & bits[k]) == 0);
    result.across_u[k] = no_edges[k] & -int((set.minus & bits[k]) != 0);
  }
  return result;
}

template <class Int>
Certificate certify(const Tableau<Int>& tableau, int size, std::span<const Step> steps) {
  Subspaces subspaces(tableau, size);
  for (const Step step : steps) subspaces.take(step);
  return subspaces.certificate();
}

template Certificate certify(const NarrowTableau&, int, std::span<const Step>);
template Certificate certify(const WideTableau&, int, std::span<const Step>);

}  // namespace krajewski::search
