// The facts about multiplets that all of this folder shares.
#pragma once

#include <krajewski/models.hpp>

#include <array>

namespace krajewski {

/// Throws InputError if it is empty or past the limits.
void check_algebra(const Algebra& algebra);

/// "(1,2*)"
std::string cell_text(Factor row, Factor column);

/// The cell and chirality of a multiplet or of an antiparticle.
struct Vertex {
  Factor row;
  Factor column;
  int chirality = 1;
};

inline Vertex vertex_of(const Model& model, int position, bool antiparticle = false) {
  const Multiplet& multiplet = model.multiplets()[position];
  if (!antiparticle) return {multiplet.row, multiplet.column, multiplet.chirality};
  return {multiplet.column, multiplet.row,
          model.ko() == Ko::six ? -multiplet.chirality : multiplet.chirality};
}

/// One factor of a multiplet: the fundamental representation of a summand, or its conjugate.
struct Power {
  int index = 0;     ///< From 0.
  int exponent = 1;  ///< -1 for the conjugate. The factor has the charge exponent * x[index].
};

/// The cell (i,j) holds V_i ⊗ conj(V_j), and a '*' conjugates once more.
inline std::array<Power, 2> powers_of(Factor row, Factor column) {
  return {{{row.index - 1, row.conjugate ? -1 : 1}, {column.index - 1, column.conjugate ? 1 : -1}}};
}

/// su(k) with k >= 3.
inline bool has_cubic_anomaly(const Summand& summand) {
  return summand.field == Field::complex && summand.size >= 3;
}

/// sp(k), and su(2) = sp(1).
inline bool has_witten_anomaly(const Summand& summand) {
  return summand.field == Field::quaternion || summand == Summand{Field::complex, 2};
}

}  // namespace krajewski
