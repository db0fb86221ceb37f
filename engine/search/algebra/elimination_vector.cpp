// The vector version of eliminate(). It holds whole rows in a vector. Entries of a byte keep all
// numerators within 16 bits; docs/completeness.md has the bounds.
#include "engine/search/algebra/elimination.hpp"

#include "engine/simd/kernels.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/algebra/elimination_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::search::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
void eliminate_rows(std::span<NarrowWork>) {}
#else
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using RowBytes = hn::Full128<std::int8_t>;
using Eight = hn::Full128<std::int16_t>;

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

/// One exchange. Where the row has no pivot, `live` is 0 in place of -1, and the pivot is the old
/// scale: that makes the exchange a copy.
struct Pivot {
  std::int16_t value;
  std::int16_t column;
  std::int16_t live;
  std::int16_t old_scale;
  std::int16_t inverse;  ///< Of the odd part of the old scale.
  int shift;             ///< Its factors of 2.
};

/// A matrix with rows of 8 or 16 entries. A vector holds as many rows of 8 as fit, or one of 16.
template <int Stride>
class Exchanger {
 public:
  using Tag = hn::CappedTag<std::int16_t, Stride == 8 ? 32 : 16>;
  using Vector = hn::Vec<Tag>;
  static constexpr int lanes = int(hn::MaxLanes(Tag()));

  /// Two bits for each entry of the row that is 0.
  static HWY_INLINE std::uint32_t zeros(const std::int16_t* row) {
    const hn::CappedTag<std::int16_t, Stride> d;
    const hn::Repartition<std::uint8_t, decltype(d)> bytes;
    std::uint32_t all = 0;
    for (int k = 0; k < Stride; k += int(hn::Lanes(d))) {
      const auto is_zero = hn::VecFromMask(d, hn::Eq(hn::Load(d, row + k), hn::Zero(d)));
      std::uint64_t bits = 0;
      hn::StoreMaskBits(bytes, hn::MaskFromVec(hn::BitCast(bytes, is_zero)),
                        reinterpret_cast<std::uint8_t*>(&bits));
      all |= std::uint32_t(bits) << 2 * k;
    }
    return all;
  }

  /// The exchange of the reference, as one formula for all entries: it comes out right for the
  /// pivot's column with pivot - scale in the pivot row, and for its row with pivot + scale in the
  /// pivot column. The division is exact, so a product with the inverse of the scale's odd part,
  /// and a shift, can do it.
  static HWY_INLINE Vector exchange(const std::int16_t* from, std::int16_t* to, int size, int row,
                                    const Pivot& at_pivot, Vector largest) {
    const Tag d;
    const int shift = at_pivot.shift;
    const Vector inverse = hn::Set(d, at_pivot.inverse);
    const Vector pivot = hn::Set(d, at_pivot.value);
    const Vector divided_pivot = hn::Mul(pivot, inverse);
    const Vector column = hn::Set(d, at_pivot.column);
    const Vector old_scale = hn::Set(d, at_pivot.old_scale);
    const auto update = [&](int at, Vector factor, Vector pivot_row) HWY_ATTR {
      const Vector multiple =
          hn::Sub(hn::Mul(hn::Load(d, from + at), divided_pivot), hn::Mul(factor, pivot_row));
      const Vector entries = hn::ShiftRightSame(multiple, shift);
      largest = hn::Max(largest, hn::Abs(entries));
      hn::Store(entries, d, to + at);
    };
    for (int k = 0; k < Stride; k += lanes) {
      const auto columns = hn::And(hn::Iota(d, k), hn::Set(d, Stride - 1));
      const auto prepared = [&](Vector entries) HWY_ATTR {
        return hn::Mul(hn::Sub(entries, hn::IfThenElseZero(hn::Eq(columns, column), old_scale)),
                       hn::And(inverse, hn::Set(d, at_pivot.live)));
      };
      if constexpr (Stride == 8) {
        const Vector pivot_row = prepared(hn::LoadDup128(d, from + row * Stride));
        const Vector spread = hn::Add(hn::Mul(column, hn::Set(d, 0x0202)), hn::Set(d, 0x0100));
        for (int at = 0; at < Stride * Stride; at += lanes) {
          const auto in_row =
              hn::Eq(hn::ShiftRight<3>(hn::Iota(d, at)), hn::Set(d, std::int16_t(row)));
          const Vector factor = hn::TableLookupBytes(hn::Load(d, from + at), spread);
          update(at, hn::Add(factor, hn::IfThenElseZero(in_row, old_scale)), pivot_row);
        }
      } else {
        const Vector pivot_row = prepared(hn::Load(d, from + row * Stride + k));
        for (int at = 0; at < size * Stride; at += Stride) {
          update(at + k, hn::Set(d, from[at + at_pivot.column]), pivot_row);
        }
        update(row * Stride + k, hn::Add(pivot, old_scale), pivot_row);
      }
    }
    return largest;
  }

  /// The low bytes of a row's entries.
  static HWY_INLINE hn::Vec<RowBytes> narrowed(const std::int16_t* row) {
    const hn::Full64<std::int8_t> half;
    const auto low = hn::DemoteTo(half, hn::Load(Eight(), row));
    if constexpr (Stride == 8) return hn::ZeroExtendVector(RowBytes(), low);
    return hn::Combine(RowBytes(), hn::DemoteTo(half, hn::Load(Eight(), row + 8)), low);
  }
};

/// One elimination under way.
template <int Stride>
class Progress {
 public:
  using Rows = Exchanger<Stride>;

  HWY_INLINE void start(const SmallMatrix& matrix) {
    rows_ = matrix.entries;
    hn::Store(hn::Zero(Tag()), Tag(), largest_);
    hn::Store(hn::Set(RowBytes(), -1), RowBytes(), column_of_);
    unsolved_ = ~0U >> (32 - 2 * Stride);
    pivot_.value = 1;
  }

  // Neither has a branch, so that the processor can overlap the steps of several matrices.
  HWY_INLINE void choose_pivot(int row) {
    const std::int16_t* const entries = rows_ + row * Stride;
    const std::uint32_t columns = ~Rows::zeros(entries) & unsolved_;
    const int live = -int(columns != 0);
    const int column = __builtin_ctz(columns | 1U << (2 * Stride - 1)) / 2;
    const int scale = pivot_.value;
    const int shift = __builtin_ctz(unsigned(scale));
    pivot_ = {std::int16_t((entries[column] & live) | (scale & ~live)),
              std::int16_t(column),
              std::int16_t(live),
              std::int16_t(scale),
              odd_inverses[std::uint8_t(scale >> shift)],
              shift};
    column_of_[row] = std::int8_t(column | ~live);
    unsolved_ &= ~(3U << 2 * column & unsigned(live));
  }
  HWY_INLINE void exchange(int size, int row) {
    const auto largest =
        Rows::exchange(rows_, buffers_[row & 1], size, row, pivot_, hn::Load(Tag(), largest_));
    hn::Store(largest, Tag(), largest_);
    rows_ = buffers_[row & 1];
  }

  HWY_INLINE bool finish(int size, NarrowTableau& result) const {
    // The first entry that outgrows a byte is still exact, so it cannot slip through.
    const auto largest = hn::Load(Tag(), largest_);
    if (!hn::AllFalse(Tag(), hn::Gt(largest, hn::Set(Tag(), 127)))) return false;
    const int scale = pivot_.value;
    const auto order = hn::Load(RowBytes(), column_of_);
    const auto indices = hn::Iota(RowBytes(), 0);
    const auto is_dependent = hn::Lt(order, hn::Zero(RowBytes()));
    const auto kernel_diagonal =
        hn::IfThenElseZero(is_dependent, hn::Set(RowBytes(), std::int8_t(-scale)));
    alignas(16) std::int8_t place[max_body];
    hn::Store(hn::IfThenElse(is_dependent, indices, order), RowBytes(), place);
    for (int row = 0; row < size; ++row) {
      const auto entries = hn::TableLookupBytesOr0(Rows::narrowed(rows_ + row * Stride), order);
      const auto at_row = hn::Eq(indices, hn::Set(RowBytes(), std::int8_t(row)));
      hn::Store(hn::Or(entries, hn::IfThenElseZero(at_row, kernel_diagonal)), RowBytes(),
                result.rows[place[row]]);
    }
    std::uint8_t bits[8]{};
    hn::StoreMaskBits(RowBytes(), is_dependent, bits);
    const unsigned dependent = (bits[0] | bits[1] << 8) & ((1U << size) - 1);
    result.scale = std::int8_t(scale);
    result.dependent = dependent;
    result.corank = __builtin_popcount(dependent);
    result.is_tiny = std::abs(scale) <= NarrowTableau::tiny &&
                     hn::AllFalse(Tag(), hn::Gt(largest, hn::Set(Tag(), NarrowTableau::tiny)));
    return true;
  }

 private:
  using Tag = typename Rows::Tag;

  alignas(64) std::int16_t buffers_[2][Stride * Stride];
  alignas(64) std::int16_t largest_[Rows::lanes];
  alignas(16) std::int8_t column_of_[max_body];  ///< -1 for a dependent row.
  std::uint32_t unsolved_;                       ///< Two bits for each column.
  const std::int16_t* rows_;
  Pivot pivot_;
};

template <int Stride>
void eliminate_together(std::span<NarrowWork> batch) {
  Progress<Stride> progress[largest_batch];
  const int count = int(batch.size());
  const int size = batch[0].matrix->size;
  for (int k = 0; k < count; ++k) progress[k].start(*batch[k].matrix);
  for (int row = 0; row < size; ++row) {
    for (int k = 0; k < count; ++k) progress[k].choose_pivot(row);
    for (int k = 0; k < count; ++k) progress[k].exchange(size, row);
  }
  for (int k = 0; k < count; ++k) batch[k].fits = progress[k].finish(size, *batch[k].tableau);
}

}  // namespace

void eliminate_rows(std::span<NarrowWork> batch) {
  if (batch[0].matrix->stride == 8) return eliminate_together<8>(batch);
  eliminate_together<max_body>(batch);
}
#endif

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

void eliminate_narrow(std::span<NarrowWork> batch) {
  KRAJEWSKI_KERNEL(eliminate_rows)(batch);
}

}  // namespace krajewski::search
#endif
