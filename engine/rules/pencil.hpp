// Proofs that a whole family of matrices is singular. docs/labels.md gives the arguments.
#pragma once

#include <krajewski/diagram.hpp>

#include <array>
#include <span>

namespace krajewski {

/// The matrix p qᵀ ± q pᵀ with p = e(row) and q = e(plus) - e(minus): that of a horizontal arrow,
/// or without `minus` that of one cell. Indices count from 0.
struct Term {
  static constexpr int none = -1;

  int row;
  int plus;
  int minus = none;
};

/// A matrix that needs no allocation: symmetric, or in KO-dimension 6 antisymmetric.
struct FlatMatrix {
  int size;
  Ko ko;
  std::array<std::array<std::int32_t, max_body>, max_body> entries{};

  void add(Term term, std::int32_t factor) {
    add_cell(term.row, term.plus, factor);
    if (term.minus != Term::none) add_cell(term.row, term.minus, -factor);
  }

 private:
  void add_cell(int row, int column, std::int32_t value) {
    entries[row][column] += value;
    entries[column][row] += ko == Ko::six ? -value : value;
  }
};

/// The matrices `fixed` + Σ tⱼ termⱼ, for all numbers tⱼ. There are at most two terms for an arrow.
struct Pencil {
  const FlatMatrix& fixed;
  std::span<const Term> terms;
};

/// If so, no diagram's matrix in the pencil is regular. Without terms the converse holds too.
bool shrinks_a_subspace(const Pencil& pencil);
/// Whether no pairing of all indices uses only entries that can be non-zero. If so, an
/// antisymmetric pencil is singular throughout.
bool lacks_perfect_matching(const Pencil& pencil);

}  // namespace krajewski
