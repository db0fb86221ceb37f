// The elimination with one row in a vector. Entries of a byte keep all products within 16 bits.
#include "engine/search/algebra/vector_kernels.hpp"

#include "engine/search/algebra/vector_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/algebra/eliminate_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::search::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
bool eliminate_rows(const SmallMatrix&, int, NarrowTableau&) {
  return false;
}
#else
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Row = hn::CappedTag<std::int16_t, max_body>;
using Bytes = hn::Full128<std::int8_t>;
using Rows = std::int16_t[max_body][max_body];
constexpr int lanes = int(hn::MaxLanes(Row()));

/// The inverses of the odd bytes modulo 2^16, by Newton's iteration.
constexpr std::array<std::int16_t, 256> odd_inverses = [] {
  std::array<std::int16_t, 256> table{};
  for (int odd = -127; odd <= 127; odd += 2) {
    auto inverse = std::uint32_t(odd);
    for (int step = 0; step < 3; ++step) inverse *= 2 - std::uint32_t(odd) * inverse;
    table[std::uint8_t(odd)] = std::int16_t(inverse);
  }
  return table;
}();

HWY_INLINE unsigned non_zero_columns(const std::int16_t* row) {
  unsigned columns = 0;
  for (int k = 0; k < max_body; k += lanes) {
    std::uint8_t bits[8]{};
    hn::StoreMaskBits(Row(), hn::Eq(hn::Load(Row(), row + k), hn::Zero(Row())), bits);
    columns |= unsigned(bits[0] | bits[1] << 8) << k;
  }
  return ~columns;
}

/// The exchange of the reference. Its division is exact, so a shift and a product can do it.
HWY_INLINE void exchange(const Rows& from, Rows& to, int size, int row, int column, int scale,
                         hn::Vec<Row>& largest) {
  const Row d;
  const int shift = __builtin_ctz(unsigned(scale));
  const auto inverse = hn::Set(d, odd_inverses[std::uint8_t(scale >> shift)]);
  const auto pivot = hn::Set(d, from[row][column]);
  for (int k = 0; k < max_body; k += lanes) {
    const auto at_column = hn::Eq(hn::Iota(d, k), hn::Set(d, std::int16_t(column)));
    const auto old_scale = hn::Set(d, std::int16_t(scale));
    const auto pivot_row = hn::Load(d, from[row] + k);
    // With pivot - scale in the pivot's place, the same formula keeps the pivot's column.
    const auto subtrahend = hn::Sub(pivot_row, hn::IfThenElseZero(at_column, old_scale));
    for (int other = 0; other < size; ++other) {
      const auto multiple = hn::Sub(hn::Mul(hn::Load(d, from[other] + k), pivot),
                                    hn::Mul(hn::Set(d, from[other][column]), subtrahend));
      const auto entries = hn::Mul(hn::ShiftRightSame(multiple, shift), inverse);
      largest = hn::Max(largest, hn::Abs(entries));
      hn::Store(entries, d, to[other] + k);
    }
    hn::Store(hn::IfThenElse(at_column, old_scale, hn::Neg(pivot_row)), d, to[row] + k);
  }
}

HWY_INLINE hn::Vec<Bytes> narrowed(const std::int16_t* row) {
  const hn::Full128<std::int16_t> half;
  const hn::Full64<std::int8_t> bytes;
  return hn::Combine(Bytes(), hn::DemoteTo(bytes, hn::Load(half, row + 8)),
                     hn::DemoteTo(bytes, hn::Load(half, row)));
}

}  // namespace

bool eliminate_rows(const SmallMatrix& matrix, int most_corank, NarrowTableau& result) {
  const int size = matrix.size;
  alignas(32) Rows buffers[2];
  const Rows* rows = &matrix.entries;
  Rows* spare = buffers;
  alignas(16) std::int8_t column_of[max_body];
  hn::Store(hn::Set(Bytes(), -1), Bytes(), column_of);
  auto largest = hn::Zero(Row());
  unsigned unsolved = (1U << size) - 1;
  int scale = 1;
  int corank = 0;
  for (int row = 0; row < size && corank <= most_corank; ++row) {
    const unsigned columns = non_zero_columns((*rows)[row]) & unsolved;
    if (columns == 0) {
      ++corank;
      continue;
    }
    const int column = __builtin_ctz(columns);
    exchange(*rows, *spare, size, row, column, scale, largest);
    scale = (*rows)[row][column];
    rows = spare;
    spare = spare == buffers ? buffers + 1 : buffers;
    column_of[row] = std::int8_t(column);
    unsolved &= ~(1U << column);
  }
  // The first entry that outgrows a byte is still exact, so it cannot slip through.
  if (!hn::AllTrue(Row(), hn::Lt(largest, hn::Set(Row(), 128)))) return false;
  result.corank = corank;
  if (corank > most_corank) return true;

  const auto order = hn::Load(Bytes(), column_of);
  for (int row = 0; row < size; ++row) {
    const bool dependent = column_of[row] < 0;
    const auto entries = hn::TableLookupBytesOr0(narrowed((*rows)[row]), order);
    const auto at_row = hn::Eq(hn::Iota(Bytes(), 0), hn::Set(Bytes(), dependent ? row : -1));
    hn::Store(hn::IfThenElse(at_row, hn::Set(Bytes(), std::int8_t(-scale)), entries), Bytes(),
              result.rows[dependent ? row : column_of[row]]);
  }
  result.scale = std::int8_t(scale);
  result.dependent = unsolved;
  return true;
}
#endif

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

HWY_EXPORT(eliminate_rows);

bool eliminate_narrow(const SmallMatrix& matrix, int most_corank, NarrowTableau& result) {
  return HWY_DYNAMIC_DISPATCH(eliminate_rows)(matrix, most_corank, result);
}

}  // namespace krajewski::search
#endif
