// The vector versions of becomes_regular() and mark_residues(), with one piece in each byte lane.
//
// With minors below 2^7, the test for corank 2 stays below 2^15 and that for corank 1 below 2^26.
// docs/completeness.md has the bounds.
#include "engine/search/algebra/erasures.hpp"

#include "engine/simd/kernels.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/algebra/pieces_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::search::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
void mark_regular_in_lanes(const NarrowTableau&, int, const PieceList&, const Presence&,
                           std::uint8_t, std::uint8_t*) {}
void mark_residues_in_lanes(const NarrowTableau&, const Partial&, const PieceList&, std::uint8_t,
                            std::uint8_t*) {}
#else
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Bytes = hn::CappedTag<std::uint8_t, PieceList::padding>;
using Words = hn::Repartition<std::int16_t, Bytes>;
using Ints = hn::Repartition<std::int32_t, Bytes>;
using ByteVector = hn::Vec<Bytes>;

/// One piece in each lane. `near` is an index that looks up 0 where the centre is already there.
struct Pieces {
  HWY_INLINE Pieces(const Piece* pieces, const Presence& present) {
    const Bytes d;
    hn::LoadInterleaved4(d, reinterpret_cast<const std::uint8_t*>(pieces), row, near, far, tag);
    const auto component = hn::And(tag, hn::Set(d, Piece::single));
    near = hn::Or(near, hn::TableLookupBytes(hn::LoadDup128(d, present.data()), component));
  }

  HWY_INLINE ByteVector times_chirality(int scale) const {
    const Bytes d;
    return hn::IfThenElse(hn::TestBit(tag, hn::Set(d, Piece::enters)),
                          hn::Set(d, std::uint8_t(-scale)), hn::Set(d, std::uint8_t(scale)));
  }

  ByteVector row, near, far, tag;
};

HWY_INLINE ByteVector look_up(const std::int8_t* table, ByteVector indices) {
  const auto entries = hn::LoadDup128(Bytes(), reinterpret_cast<const std::uint8_t*>(table));
  return hn::TableLookupBytesOr0(entries, indices);
}

/// Byte `Part` of each wide lane, with its sign.
template <int Part, class Tag>
HWY_INLINE hn::Vec<Tag> widened(Tag d, ByteVector bytes) {
  constexpr int spare_bits = 8 * sizeof(hn::TFromD<Tag>) - 8;
  return hn::ShiftRight<spare_bits>(hn::ShiftLeft<spare_bits - 8 * Part>(hn::BitCast(d, bytes)));
}

/// 0xFF in byte `Part` of each wide lane where the two sides differ.
template <int Part, class Tag>
HWY_INLINE ByteVector differ(Tag d, hn::Vec<Tag> left, hn::Vec<Tag> right) {
  const auto byte = hn::Set(d, hn::TFromD<Tag>(0xFFU << 8 * Part));
  return hn::BitCast(Bytes(), hn::IfThenZeroElse(hn::Eq(left, right), byte));
}

/// A vector's entries at the row, near end and far end of each piece.
struct Along {
  HWY_INLINE Along(const std::int8_t* vector, const Pieces& pieces)
      : row(look_up(vector, pieces.row)),
        near(look_up(vector, pieces.near)),
        far(look_up(vector, pieces.far)) {}

  template <int Part, class Tag>
  HWY_INLINE hn::Vec<Tag> q(Tag d) const {
    return hn::Sub(widened<Part>(d, near), widened<Part>(d, far));
  }

  ByteVector row, near, far;
};

template <int Part>
HWY_INLINE ByteVector fills_two(const Along& x, const Along& y) {
  const Words d;
  return differ<Part>(d, hn::Mul(widened<Part>(d, x.row), y.q<Part>(d)),
                      hn::Mul(widened<Part>(d, y.row), x.q<Part>(d)));
}

/// Of the padded inverse.
struct Diagonal {
  HWY_INLINE Diagonal(const NarrowTableau& tableau, int size) {
    const hn::Full128<std::int8_t> d;
    auto gathered = hn::Zero(d);
    for (int k = 0; k < size; ++k) {
      const auto here = hn::Eq(hn::Iota(d, 0), hn::Set(d, std::int8_t(k)));
      gathered = hn::IfThenElse(here, hn::LoadU(d, tableau.inverse_row(k)), gathered);
    }
    hn::Store(gathered, d, entries);
  }

  alignas(16) std::int8_t entries[max_body];
};

/// The entries of the inverse between the row, near end and far end of each piece.
struct Inverse {
  HWY_INLINE Inverse(const NarrowTableau& tableau, int size, const Diagonal& diagonal,
                     const Pieces& pieces)
      : on_diagonal(diagonal.entries, pieces) {
    const Bytes d;
    row_near = row_far = near_far = hn::Zero(d);
    for (unsigned rest = ((1U << size) - 1) ^ tableau.dependent; rest != 0; rest &= rest - 1) {
      const int index = __builtin_ctz(rest);
      const auto here = hn::Set(d, std::uint8_t(index));
      const auto at_near = look_up(tableau.rows[index], pieces.near);
      const auto at_row = look_up(tableau.rows[index], pieces.row);
      row_near = hn::Or(row_near, hn::IfThenElseZero(hn::Eq(pieces.row, here), at_near));
      row_far = hn::Or(row_far, hn::IfThenElseZero(hn::Eq(pieces.far, here), at_row));
      near_far = hn::Or(near_far, hn::IfThenElseZero(hn::Eq(pieces.far, here), at_near));
    }
  }

  Along on_diagonal;
  ByteVector row_near, row_far, near_far;
};

template <int Part>
HWY_INLINE ByteVector fills_one(const Along& kernel, const Inverse& inverse, ByteVector scale) {
  const Ints d;
  const auto p = widened<Part>(d, kernel.row);
  const auto q = kernel.q<Part>(d);
  const auto pp = widened<Part>(d, inverse.on_diagonal.row);
  const auto pq = hn::Sub(widened<Part>(d, inverse.row_near), widened<Part>(d, inverse.row_far));
  const auto qq = hn::Sub(hn::Add(widened<Part>(d, inverse.on_diagonal.near),
                                  widened<Part>(d, inverse.on_diagonal.far)),
                          hn::ShiftLeft<1>(widened<Part>(d, inverse.near_far)));
  const auto mixed = hn::Mul(hn::ShiftLeft<1>(p), hn::Add(widened<Part>(d, scale), pq));
  return differ<Part>(d, hn::Mul(q, hn::Sub(mixed, hn::Mul(q, pp))), hn::Mul(hn::Mul(p, p), qq));
}

/// The same for a tiny tableau: the sums fit in bytes, and the sides differ by less than 2^16.
HWY_INLINE ByteVector fills_one_tiny(const Along& kernel, const Inverse& inverse,
                                     ByteVector scale) {
  const Words d;
  const auto q_bytes = hn::Sub(kernel.near, kernel.far);
  const auto half = hn::Add(scale, hn::Sub(inverse.row_near, inverse.row_far));
  const auto mixed = hn::Add(half, half);
  const auto qq = hn::Sub(hn::Add(inverse.on_diagonal.near, inverse.on_diagonal.far),
                          hn::Add(inverse.near_far, inverse.near_far));
  const auto test = [&]<int Part>() HWY_ATTR {
    const auto p = widened<Part>(d, kernel.row);
    const auto q = widened<Part>(d, q_bytes);
    const auto left = hn::Sub(hn::Mul(p, widened<Part>(d, mixed)),
                              hn::Mul(q, widened<Part>(d, inverse.on_diagonal.row)));
    return differ<Part>(d, hn::Mul(q, left), hn::Mul(hn::Mul(p, p), widened<Part>(d, qq)));
  };
  return hn::Or(test.operator()<0>(), test.operator()<1>());
}

HWY_INLINE void note(ByteVector regular, std::uint8_t mark, std::uint8_t* verdicts) {
  const Bytes d;
  hn::StoreU(hn::Or(hn::LoadU(d, verdicts), hn::And(regular, hn::Set(d, mark))), d, verdicts);
}

using WordVector = hn::Vec<Words>;
constexpr int byte_lanes = int(hn::MaxLanes(Bytes()));

/// The scalar products of a vector with the p and q of each piece.
struct Products {
  HWY_INLINE Products(const std::int8_t* vector, const Pieces& pieces, ByteVector near)
      : p(look_up(vector, pieces.row)), q(look_up(vector, near) - look_up(vector, pieces.far)) {}

  ByteVector p, q;
};

/// For corank 1 the entries of r, and those of its factor times T; for corank 2 the factors of x
/// and y, det T and the adjugate. Entries off the diagonal are doubled.
enum Coefficient : std::uint8_t { r0, r1, r2, f00, f01, f02, f11, f12, f22, coefficient_count };

/// What the residues take from the erased arrows. Those are in the lanes while this is worked out.
template <int Corank>
struct ErasedArrows {
  HWY_INLINE ErasedArrows(const NarrowTableau& tableau, const Partial& partial,
                          const Diagonal& diagonal) {
    std::array<Piece, max_arrows + PieceList::padding> arrows;  // NOLINT: spare lanes go unused.
    std::ranges::copy(partial.arrows, arrows.begin());
    Presence keeps_centre{};
    const int first = __builtin_ctz(tableau.dependent);
    const int last = 31 - __builtin_clz(tableau.dependent);
    const hn::Full128<std::int8_t> row;
    for (int k = 0; k + 1 < partial.level; ++k) {
      const Piece arrow = partial.arrows[k];
      const bool is_lone = partial.is_lone(arrow.component());
      absent[k] = is_lone ? arrow.component() : Piece::single;
      gp[k] = tableau.inverse_row(arrow.row);
      hn::Store(hn::LoadU(row, tableau.inverse_row(is_lone ? arrow.near : max_body)) -
                    hn::LoadU(row, tableau.inverse_row(arrow.far)),
                row, gq[k]);
    }
    for (int k = 0; k < std::ssize(keeps_centre); ++k) keeps_centre[k] = partial.is_lone(k) - 1;
    for (int k = 0; k + 1 < partial.level; k += byte_lanes) {
      const Pieces pieces(&arrows[k], keeps_centre);
      const Inverse inverse(tableau, partial.size, diagonal, pieces);
      const Products x(tableau.rows[first], pieces, pieces.near);
      const Products y(tableau.rows[last], pieces, pieces.near);
      const auto swaps = hn::Eq(hn::Or(x.p, x.q), hn::Zero(Bytes()));
      hn::StoreU(hn::IfThenElse(swaps, hn::Set(Bytes(), last), hn::Set(Bytes(), first)), Bytes(),
                 x_row + k);
      const ByteVector entries[]{
          hn::IfThenElse(swaps, y.p, x.p),
          hn::IfThenElse(swaps, y.q, x.q),
          inverse.on_diagonal.row,
          inverse.row_near - inverse.row_far - pieces.times_chirality(tableau.scale),
          inverse.on_diagonal.near + inverse.on_diagonal.far - inverse.near_far - inverse.near_far,
          hn::IfThenZeroElse(swaps, y.p),
          hn::IfThenZeroElse(swaps, y.q)};
      set_coefficients<0>(entries, k / 2);
      set_coefficients<1>(entries, k / 2);
    }
  }

  HWY_INLINE WordVector get(Coefficient which, int arrow) const {
    return hn::Set(Words(), coefficients[which][arrow % 2][arrow / 2]);
  }

  const std::int8_t* gp[max_arrows];
  alignas(16) std::int8_t gq[max_arrows][max_body];
  std::uint8_t absent[max_arrows];  ///< The component that goes with the arrow, or Piece::single.
  std::uint8_t x_row[max_arrows + byte_lanes];
  std::int16_t coefficients[coefficient_count][2][std::max(max_arrows, byte_lanes) / 2];

 private:
  template <int Part>
  HWY_INLINE void set_coefficients(const ByteVector* entries, int place) {
    const Words w;
    const auto set = [&](Coefficient which, WordVector value)
                         HWY_ATTR { hn::StoreU(value, w, &coefficients[which][Part][place]); };
    const auto entry = [&](int k) HWY_ATTR { return widened<Part>(w, entries[k]); };
    const auto zero = hn::Zero(w);
    const auto or_one = [&](WordVector value) HWY_ATTR {
      return hn::IfThenElse(hn::Eq(value, zero), hn::Set(w, 1), value);
    };
    const WordVector alpha = entry(0);
    const WordVector beta = entry(1);
    const WordVector a = entry(2);
    const WordVector b = entry(3);
    const WordVector d = entry(4);
    const WordVector adj00 = a * d - b * b;
    const WordVector adj01 = beta * b - alpha * d;
    const WordVector adj02 = alpha * b - beta * a;
    const WordVector adj11 = zero - beta * beta;
    const WordVector adj12 = alpha * beta;
    const WordVector adj22 = zero - alpha * alpha;
    const auto by_row = [&](WordVector row0, WordVector row1, WordVector row2) HWY_ATTR {
      return hn::IfThenElse(hn::Eq(alpha, zero), hn::IfThenElse(hn::Eq(beta, zero), row0, row1),
                            row2);
    };
    if constexpr (Corank == 1) {
      const WordVector c = or_one(by_row(adj00, adj11, adj22));
      set(r0, by_row(adj00, adj01, adj02));
      set(r1, by_row(adj01, adj11, adj12));
      set(r2, by_row(adj02, adj12, adj22));
      set(f01, (c + c) * alpha);
      set(f02, (c + c) * beta);
      set(f11, c * a);
      set(f12, (c + c) * b);
      set(f22, c * d);
    } else {
      set(r0, zero - by_row(entry(6), entry(6), entry(5)));
      set(r1, or_one(by_row(beta, beta, alpha)));
      set(r2, alpha * adj01 + beta * adj02);
      set(f00, adj00);
      set(f01, adj01 + adj01);
      set(f02, adj02 + adj02);
      set(f11, adj11);
      set(f12, adj12 + adj12);
      set(f22, adj22);
    }
  }
};

/// What each piece adds to the border, when one arrow is erased.
struct Borders {
  Products x, gp, gq, y;
  ByteVector a, b, d;
};

template <int Part, int Corank>
HWY_INLINE ByteVector has_residue(const ErasedArrows<Corank>& erased, int arrow,
                                  const Borders& borders) {
  const auto wide = [](ByteVector bytes) HWY_ATTR { return widened<Part>(Words(), bytes); };
  const auto get = [&](auto which) HWY_ATTR { return erased.get(which, arrow); };
  const WordVector u[]{wide(borders.x.p), wide(borders.gp.p), wide(borders.gq.p)};
  const WordVector v[]{wide(borders.x.q), wide(borders.gp.q), wide(borders.gq.q)};
  WordVector xi = get(r0) * u[0];
  WordVector eta = get(r0) * v[0];
  WordVector z[3];
  if constexpr (Corank == 1) {
    xi += get(r1) * u[1] + get(r2) * u[2];
    eta += get(r1) * v[1] + get(r2) * v[2];
    z[0] = u[1] * v[2] - u[2] * v[1];
    z[1] = u[2] * v[0] - u[0] * v[2];
    z[2] = u[0] * v[1] - u[1] * v[0];
  } else {
    xi += get(r1) * wide(borders.y.p);
    eta += get(r1) * wide(borders.y.q);
    for (int k = 0; k < 3; ++k) z[k] = eta * u[k] - xi * v[k];
  }
  const WordVector b = wide(borders.b);
  WordVector q_form = xi * (wide(borders.d) * xi - (b + b) * eta) + wide(borders.a) * eta * eta;
  WordVector first_row = get(f01) * z[1] + get(f02) * z[2];
  if constexpr (Corank == 2) {
    first_row += get(f00) * z[0];
    q_form = q_form * get(r2);
  }
  const WordVector form =
      z[0] * first_row + z[1] * (get(f11) * z[1] + get(f12) * z[2]) + z[2] * get(f22) * z[2];
  return differ<Part>(Words(), form, q_form);
}

template <int Corank>
void mark_residues_of(const NarrowTableau& tableau, const Partial& partial, const PieceList& list,
                      std::uint8_t mark, std::uint8_t* verdicts) {
  const Bytes d;
  const Diagonal diagonal(tableau, partial.size);
  const ErasedArrows<Corank> erased(tableau, partial, diagonal);
  const int first = __builtin_ctz(tableau.dependent);
  const int last = 31 - __builtin_clz(tableau.dependent);
  for (int k = 0; k < list.size(); k += byte_lanes) {
    // The terms of the near end are kept apart, as an erasure may take an extension's centre away.
    const Pieces pieces(list.begin() + k, {});
    const Inverse inverse(tableau, partial.size, diagonal, pieces);
    const auto b_far = pieces.times_chirality(tableau.scale) - inverse.row_far;
    const auto d_near = inverse.on_diagonal.near - inverse.near_far - inverse.near_far;
    const auto component = hn::And(pieces.tag, hn::Set(d, Piece::single));
    const auto is_single = hn::Eq(component, hn::Set(d, Piece::single));
    auto regular = hn::Zero(d);
    for (int arrow = 0; arrow + 1 < partial.level; ++arrow) {
      const auto has_centre =
          hn::Or(is_single, hn::Eq(component, hn::Set(d, erased.absent[arrow])));
      const auto near = hn::Or(pieces.near, hn::VecFromMask(d, hn::Not(has_centre)));
      const int x = Corank == 1 ? first : erased.x_row[arrow];
      const Borders borders{{tableau.rows[x], pieces, near},
                            {erased.gp[arrow], pieces, near},
                            {erased.gq[arrow], pieces, near},
                            {tableau.rows[first + last - x], pieces, near},
                            inverse.on_diagonal.row,
                            b_far + hn::IfThenElseZero(has_centre, inverse.row_near),
                            inverse.on_diagonal.far + hn::IfThenElseZero(has_centre, d_near)};
      regular = hn::Or3(regular, has_residue<0>(erased, arrow, borders),
                        has_residue<1>(erased, arrow, borders));
    }
    note(regular, mark, verdicts + k);
  }
}

}  // namespace

void mark_regular_in_lanes(const NarrowTableau& tableau, int size, const PieceList& list,
                           const Presence& present, std::uint8_t mark, std::uint8_t* verdicts) {
  const Bytes d;
  const int first = __builtin_ctz(tableau.dependent);
  const int step = int(hn::Lanes(d));
  if (tableau.corank == 2) {
    const int second = 31 - __builtin_clz(tableau.dependent);
    for (int k = 0; k < list.size(); k += step) {
      const Pieces pieces(list.begin() + k, present);
      const Along x(tableau.rows[first], pieces);
      const Along y(tableau.rows[second], pieces);
      note(hn::Or(fills_two<0>(x, y), fills_two<1>(x, y)), mark, verdicts + k);
    }
    return;
  }
  const Diagonal diagonal(tableau, size);
  for (int k = 0; k < list.size(); k += step) {
    const Pieces pieces(list.begin() + k, present);
    const Along kernel(tableau.rows[first], pieces);
    const Inverse inverse(tableau, size, diagonal, pieces);
    const auto scale = pieces.times_chirality(tableau.scale);
    if (tableau.is_tiny) {
      note(fills_one_tiny(kernel, inverse, scale), mark, verdicts + k);
      continue;
    }
    note(hn::Or(hn::Or(fills_one<0>(kernel, inverse, scale), fills_one<1>(kernel, inverse, scale)),
                hn::Or(fills_one<2>(kernel, inverse, scale), fills_one<3>(kernel, inverse, scale))),
         mark, verdicts + k);
  }
}

void mark_residues_in_lanes(const NarrowTableau& tableau, const Partial& partial,
                            const PieceList& list, std::uint8_t mark, std::uint8_t* verdicts) {
  if (tableau.corank == 1) return mark_residues_of<1>(tableau, partial, list, mark, verdicts);
  mark_residues_of<2>(tableau, partial, list, mark, verdicts);
}
#endif

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

void mark_regular_narrow(const NarrowTableau& tableau, int size, const PieceList& list,
                         const Presence& present, std::uint8_t mark, std::uint8_t* verdicts) {
  KRAJEWSKI_KERNEL(mark_regular_in_lanes)(tableau, size, list, present, mark, verdicts);
}

void mark_residues_by_vectors(const NarrowTableau& tableau, const Partial& partial,
                              const PieceList& list, std::uint8_t mark, std::uint8_t* verdicts) {
  KRAJEWSKI_KERNEL(mark_residues_in_lanes)(tableau, partial, list, mark, verdicts);
}

}  // namespace krajewski::search
#endif
