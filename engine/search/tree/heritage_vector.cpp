// select_heirs with one piece in each 32-bit lane.
#include "engine/search/tree/heritage.hpp"

#include "engine/simd/kernels.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/tree/heritage_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::search::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::CappedTag<std::uint32_t, 8>;

/// For each mask of eight bits, the positions of its ones.
constexpr auto positions = [] {
  std::array<std::array<std::int32_t, 8>, 256> table{};
  for (int mask = 0; mask < 256; ++mask) {
    for (int bit = 0, count = 0; bit < 8; ++bit) {
      if ((mask >> bit & 1) != 0) table[mask][count++] = bit;
    }
  }
  return table;
}();

/// Highway 1.0's CompressStore copies its table to the stack in every call, when g++ compiles it.
HWY_INLINE Piece* append(hn::Vec<Words> pieces, hn::Mask<Words> chosen, Piece* out) {
  const Words d;
  std::uint8_t bits[8]{};
  hn::StoreMaskBits(d, chosen, bits);
  const auto packed =
      hn::TableLookupLanes(pieces, hn::SetTableIndices(d, positions[bits[0]].data()));
  hn::StoreU(packed, d, reinterpret_cast<std::uint32_t*>(out));
  return out + hn::CountTrue(d, chosen);
}

}  // namespace

void select_in_lanes(const PieceList& from, const Heritage& heritage, Selection& selection) {
  static_assert(std::endian::native == std::endian::little);
  const Words d;
  const hn::RebindToSigned<decltype(d)> offsets;
  const auto one = hn::Set(d, 1);
  const auto* const flags = reinterpret_cast<const std::uint32_t*>(heritage.room.flags);
  const auto* const words = reinterpret_cast<const std::uint32_t*>(from.begin());
  const Heritage rules = heritage;  // The stores below cannot change a copy.
  Selection out = selection;
  unsigned full_rows = 0;
  for (int row = 0; row < rules.size; ++row) {
    full_rows |= unsigned(rules.room.flags[1U << row] & Bottlenecks::full) << row;
  }
  const int size = from.size();
  const int lanes = int(hn::Lanes(d));
  for (int k = 0; k < size; k += lanes) {
    const auto listed = hn::FirstN(d, std::min(size - k, lanes));
    const auto pieces = hn::IfThenElseZero(listed, hn::LoadU(d, words + k));
    const auto match_any = [&](const std::array<Pattern, 4>& patterns) HWY_ATTR {
      const auto match = [&](int which) HWY_ATTR {
        return hn::Eq(hn::And(pieces, hn::Set(d, patterns[which].mask)),
                      hn::Set(d, patterns[which].value));
      };
      return hn::Or(hn::Or(match(0), match(1)), hn::Or(match(2), match(3)));
    };
    const auto bit_of = [&](auto field)
                            HWY_ATTR { return hn::Shl(one, hn::And(field, hn::Set(d, 0x0F))); };
    const auto flags_of = [&](auto sets, int flag) HWY_ATTR {
      return hn::And(hn::GatherOffset(d, flags, hn::BitCast(offsets, sets)), hn::Set(d, flag));
    };
    const auto row = bit_of(pieces);
    const auto ends = hn::Or(bit_of(hn::ShiftRight<8>(pieces)), bit_of(hn::ShiftRight<16>(pieces)));
    const auto component = bit_of(hn::ShiftRight<24>(pieces));
    const auto faults =
        hn::Or3(flags_of(ends, Bottlenecks::full), flags_of(hn::Or(row, ends), Bottlenecks::tight),
                hn::And(row, hn::Set(d, full_rows)));
    const auto is_open = hn::And(listed, hn::TestBit(hn::Set(d, rules.open), component));
    const auto fits = hn::AndNot(match_any(rules.clashes), is_open);
    const auto crowded =
        hn::AndNot(hn::Eq(faults, hn::Zero(d)), hn::Eq(component, hn::Set(d, 1U << Piece::single)));
    out.crowded += int(hn::CountTrue(d, hn::And(fits, crowded)));
    out.kept = append(pieces, hn::AndNot(crowded, fits), out.kept);
    out.offered = append(pieces, match_any(rules.offers), out.offered);
  }
  selection = out;
}

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

void select_heirs_by_vectors(const PieceList& from, const Heritage& heritage,
                             Selection& selection) {
  KRAJEWSKI_KERNEL(select_in_lanes)(from, heritage, selection);
}

}  // namespace krajewski::search
#endif
