#include "engine/search/algebra/erasures.hpp"

#include <limits>

#include "engine/simd/dispatch.hpp"

namespace krajewski::search {
namespace {

// Each kernel vector may be scaled by itself, and the inverse together with the scale. As loops,
// those over a row become a few vector instructions; unrolled they do not.
template <class Int>
bool cancel_twos_of(const Tableau<Int>& tableau, int size, NarrowTableau& result) {
  using Bits = std::make_unsigned_t<Int>;
  const auto twos_in = [](const Int* row, Bits bits) {
#pragma GCC unroll 1
    for (int k = 0; k < max_body; ++k) bits |= Bits(row[k]);
    return std::countr_zero(bits) % std::numeric_limits<Bits>::digits;
  };
  Int columns[max_body]{};
  for (int row = 0; row < size; ++row) {
    const Int* const entries = tableau.inverse_row(row);
#pragma GCC unroll 1
    for (int k = 0; k < max_body; ++k) columns[k] |= entries[k];
  }
  const int twos = twos_in(columns, Bits(tableau.scale));
  Bits largest[max_body]{};
  for (int row = 0; row < size; ++row) {
    const Int* const entries = tableau.rows[row];
    const bool is_kernel = (tableau.dependent >> row & 1) != 0;
    const int shift = (is_kernel ? twos_in(entries, 0) : twos) % (8 * sizeof(Int));
    std::int8_t smaller[max_body];
#pragma GCC unroll 1
    for (int k = 0; k < max_body; ++k) {
      const auto entry = Int(entries[k] >> shift);
      largest[k] = std::max(largest[k], Bits(entry < 0 ? -entry : entry));
      smaller[k] = std::int8_t(entry);
    }
    std::ranges::copy(smaller, result.rows[row]);
  }
  auto most = Bits(std::abs(tableau.scale >> twos));
#pragma GCC unroll 1
  for (const Bits each : largest) most = std::max(most, each);
  result.scale = std::int8_t(tableau.scale >> twos);
  result.corank = tableau.corank;
  result.dependent = tableau.dependent;
  result.is_tiny = most <= NarrowTableau::tiny;
  return most <= largest_for_residues;
}

/// Unsigned, so that it may overflow: that keeps the residue.
using Residue = std::uint32_t;
using Triple = std::array<Residue, 3>;

Residue dot(const Triple& u, const Triple& v) {
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

/// An arrow that is added with this chirality, as the border of the tableau's matrix.
struct Border {
  Border(const NarrowTableau& tableau, Piece written, bool brings_centre, int chirality)
      : arrow(written), has_centre(brings_centre) {
    const std::int8_t* const near = tableau.inverse_row(has_centre ? arrow.near : max_body);
    gp = tableau.inverse_row(arrow.row);
    for (int k = 0; k < max_body; ++k) {
      gq[k] = std::int8_t(near[k] - tableau.inverse_row(arrow.far)[k]);
    }
    a = p(gp);
    b = q(gp) + chirality * tableau.scale;
    d = q(gq);
  }

  Residue p(const std::int8_t* vector) const { return vector[arrow.row]; }
  Residue q(const std::int8_t* vector) const {
    return (has_centre ? vector[arrow.near] : 0) - vector[arrow.far];
  }

  Piece arrow;
  bool has_centre;
  const std::int8_t* gp;
  std::int8_t gq[max_body]{};
  Residue a, b, d;
};

/// The plain reference of the vector code, for one erasure.
class ErasedArrow {
 public:
  ErasedArrow(const NarrowTableau& tableau, Piece arrow, bool is_lone)
      : border_(tableau, arrow, is_lone, -arrow.chirality()),
        x_(tableau.rows[std::countr_zero(tableau.dependent)]),
        y_(tableau.rows[std::bit_width(tableau.dependent) - 1]) {
    if (border_.p(x_) == 0 && border_.q(x_) == 0) std::swap(x_, y_);
    const Residue alpha = border_.p(x_);
    const Residue beta = border_.q(x_);
    const Residue a = border_.a;
    const Residue b = border_.b;
    const Residue d = border_.d;
    t_ = {{{0, alpha, beta}, {alpha, a, b}, {beta, b, d}}};
    adjugate_ = {{{a * d - b * b, beta * b - alpha * d, alpha * b - beta * a},
                  {beta * b - alpha * d, -beta * beta, alpha * beta},
                  {alpha * b - beta * a, alpha * beta, -alpha * alpha}}};
  }

  /// A multiple of the determinant with this arrow erased and the piece added.
  std::uint16_t residue(const Border& piece) const {
    const Triple u{piece.p(x_), piece.p(border_.gp), piece.p(border_.gq)};
    const Triple v{piece.q(x_), piece.q(border_.gp), piece.q(border_.gq)};
    const auto q_form = [&](Residue xi, Residue eta) {
      return piece.d * xi * xi - 2 * piece.b * xi * eta + piece.a * eta * eta;
    };
    const auto form = [](const Matrix& matrix, const Triple& z) {
      return dot(z, {dot(matrix[0], z), dot(matrix[1], z), dot(matrix[2], z)});
    };
    const auto [zero, alpha, beta] = t_[0];
    if (x_ == y_) {
      const int row = alpha != 0 ? 2 : int(beta != 0);
      const Triple& r = adjugate_[row];
      const Triple z{u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                     u[0] * v[1] - u[1] * v[0]};
      return (r[row] != 0 ? r[row] : 1) * form(t_, z) - q_form(dot(r, u), dot(r, v));
    }
    const Residue lambda = alpha != 0 ? alpha : std::max(beta, 1U);
    const Residue mu = alpha != 0 ? border_.p(y_) : border_.q(y_);
    const Residue xi = lambda * piece.p(y_) - mu * u[0];
    const Residue eta = lambda * piece.q(y_) - mu * v[0];
    const Triple z{eta * u[0] - xi * v[0], eta * u[1] - xi * v[1], eta * u[2] - xi * v[2]};
    return form(adjugate_, z) - dot(t_[0], adjugate_[0]) * q_form(xi, eta);
  }

 private:
  using Matrix = std::array<Triple, 3>;

  Border border_;
  const std::int8_t* x_;
  const std::int8_t* y_;  ///< The same kernel vector, if the corank is 1.
  Matrix t_{};
  Matrix adjugate_{};
};

}  // namespace

bool cancel_twos(const Elimination& elimination, NarrowTableau& result) {
  assert(elimination.corank() == 1 || elimination.corank() == 2);
  return elimination.with_tableau([&](const auto& tableau) {
    return cancel_twos_of(tableau, elimination.matrix.size, result);
  });
}

void mark_residues(const NarrowTableau& tableau, const Partial& partial, const PieceList& list,
                   std::uint8_t mark, std::uint8_t* verdicts) {
  assert(partial.ko == Ko::zero && partial.level > 0);
  if (use_vector_code()) return mark_residues_by_vectors(tableau, partial, list, mark, verdicts);
  for (const Piece arrow : std::span(partial.arrows.data(), partial.level - 1)) {
    const bool is_lone = partial.is_lone(arrow.component());
    const ErasedArrow erased(tableau, arrow, is_lone);
    for (int k = 0; k < list.size(); ++k) {
      const Piece piece = list[k];
      const bool has_centre =
          piece.is_single() || (is_lone && piece.component() == arrow.component());
      if ((verdicts[k] & mark) != 0) continue;
      if (erased.residue({tableau, piece, has_centre, piece.chirality()}) != 0) verdicts[k] |= mark;
    }
  }
}

}  // namespace krajewski::search
