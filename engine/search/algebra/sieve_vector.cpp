// The inner loop: all candidates against one elimination, one candidate in each byte lane. With
// minors below 2^7, the test for corank 2 stays below 2^15 and that for corank 1 below 2^26.
#include "engine/search/algebra/vector_kernels.hpp"

#include "engine/simd/kernels.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/algebra/sieve_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::search::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
void sieve_list(const NarrowTableau&, int, const PieceList&, const Presence&, std::uint8_t,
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

/// The entries of the inverse between the row, near end and far end of each piece.
struct Inverse {
  HWY_INLINE Inverse(const NarrowTableau& tableau, int size, const std::int8_t* diagonal,
                     const Pieces& pieces)
      : on_diagonal(diagonal, pieces) {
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

}  // namespace

void sieve_list(const NarrowTableau& tableau, int size, const PieceList& list,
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
  const hn::Full128<std::int8_t> d16;
  auto gathered = hn::Zero(d16);
  for (int k = 0; k < size; ++k) {
    const auto here = hn::Eq(hn::Iota(d16, 0), hn::Set(d16, std::int8_t(k == first ? -1 : k)));
    gathered = hn::IfThenElse(here, hn::Load(d16, tableau.rows[k]), gathered);
  }
  alignas(16) std::int8_t diagonal[max_body];
  hn::Store(gathered, d16, diagonal);
  for (int k = 0; k < list.size(); k += step) {
    const Pieces pieces(list.begin() + k, present);
    const Along kernel(tableau.rows[first], pieces);
    const Inverse inverse(tableau, size, diagonal, pieces);
    const auto scale = hn::IfThenElse(hn::TestBit(pieces.tag, hn::Set(d, Piece::enters)),
                                      hn::Set(d, std::uint8_t(-tableau.scale)),
                                      hn::Set(d, std::uint8_t(tableau.scale)));
    if (tableau.is_tiny) {
      note(fills_one_tiny(kernel, inverse, scale), mark, verdicts + k);
      continue;
    }
    note(hn::Or(hn::Or(fills_one<0>(kernel, inverse, scale), fills_one<1>(kernel, inverse, scale)),
                hn::Or(fills_one<2>(kernel, inverse, scale), fills_one<3>(kernel, inverse, scale))),
         mark, verdicts + k);
  }
}
#endif

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

void sieve_narrow(const NarrowTableau& tableau, int size, const PieceList& list,
                  const Presence& present, std::uint8_t mark, std::uint8_t* verdicts) {
  KRAJEWSKI_KERNEL(sieve_list)(tableau, size, list, present, mark, verdicts);
}

}  // namespace krajewski::search
#endif
