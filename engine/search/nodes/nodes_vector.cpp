// The vector code of this folder, in one file because each is slow to compile: the passes over the
// candidates with one piece in each 32-bit lane, and the loops over a slack with one set in each
// byte lane.
#include "engine/search/nodes/candidates.hpp"

#include "engine/simd/kernels.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/nodes/nodes_vector.cpp"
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

/// Calls use(position, pieces, listed) for each vector of the list. It may overwrite those passed.
template <class Use>
HWY_INLINE void for_each_vector(const PieceList& list, Use use) {
  static_assert(std::endian::native == std::endian::little);
  const Words d;
  const auto* const words = reinterpret_cast<const std::uint32_t*>(list.begin());
  const int size = list.size();
  const int lanes = int(hn::Lanes(d));
  for (int k = 0; k < size; k += lanes) {
    const auto listed = hn::FirstN(d, std::min(size - k, lanes));
    use(k, hn::IfThenElseZero(listed, hn::LoadU(d, words + k)), listed);
  }
}

using SlackBytes = hn::CappedTag<std::int8_t, SignedSets::block>;

HWY_INLINE hn::Vec<SlackBytes> value_of(LoadStep::CellValues cell, std::size_t k) {
  return hn::Add(hn::LoadU(SlackBytes(), cell.row + k), hn::LoadU(SlackBytes(), cell.column + k));
}

/// `growth(k, centre, far_end)` is what the arrow adds to the loads.
template <class Growth>
HWY_INLINE bool subtract(const LoadStep& step, std::span<const std::int8_t> before,
                         std::int8_t* after, Growth growth) {
  const SlackBytes d;
  const LoadStep own = step;  // The stores below cannot change a copy.
  const auto zero = hn::Zero(d);
  for (std::size_t k = 0; k < before.size(); k += hn::Lanes(d)) {
    const auto centre = value_of(own.centre, k);
    const auto far_end = value_of(own.far_end, k);
    const auto slack =
        hn::IfThenElse(hn::Lt(hn::Min(centre, far_end), zero), hn::Set(d, Slack::unbounded),
                       hn::SaturatedSub(hn::LoadU(d, &before[k]), growth(k, centre, far_end)));
    hn::StoreU(slack, d, after + k);
    if (own.stops_at_overload && !hn::AllFalse(d, hn::Lt(slack, zero))) return false;
  }
  return true;
}

}  // namespace

bool add_load_in_lanes(const LoadStep& step, std::span<const std::int8_t> before,
                       std::int8_t* after) {
  using Values = hn::Vec<SlackBytes>;
  const bool is_pending = step.is_pending;
  const auto older = step.older_far_ends;
  const auto load = [](Values sum, Values least, Values centre)
                        HWY_ATTR { return hn::Max(hn::Sub(sum, least), hn::Min(sum, centre)); };
  if (older.empty()) {
    return subtract(step, before, after, [=](std::size_t, Values centre, Values far_end) HWY_ATTR {
      return is_pending ? far_end : hn::Min(centre, far_end);
    });
  }
  const LoadStep::CellValues first = older[0];
  return subtract(step, before, after, [=](std::size_t k, Values centre, Values far_end) HWY_ATTR {
    Values sum = value_of(first, k);
    Values least = sum;
    for (const LoadStep::CellValues cell : older.subspan(1)) {
      sum = hn::Add(sum, value_of(cell, k));
      least = hn::Min(least, value_of(cell, k));
    }
    return hn::Sub(load(hn::Add(sum, far_end), hn::Min(least, far_end), centre),
                   is_pending ? sum : load(sum, least, centre));
  });
}

void mark_below_in_lanes(std::span<const std::int8_t> slack, std::int8_t limit,
                         std::uint64_t* marks) {
  const SlackBytes d;
  for (std::size_t first = 0; first < slack.size(); first += SignedSets::block) {
    std::uint64_t word = 0;
    for (std::size_t k = 0; k < SignedSets::block; k += hn::Lanes(d)) {
      std::uint64_t bits = 0;
      hn::StoreMaskBits(d, hn::Lt(hn::LoadU(d, &slack[first + k]), hn::Set(d, limit)),
                        reinterpret_cast<std::uint8_t*>(&bits));
      word |= bits << k;
    }
    *marks++ = word;
  }
}

void select_in_lanes(const PieceList& from, const CandidateFilter& filter, Selection& selection) {
  const Words d;
  const hn::RebindToSigned<decltype(d)> offsets;
  const auto one = hn::Set(d, 1);
  const CandidateFilter rules = filter;  // The stores below cannot change a copy.
  Selection out = selection;
  unsigned full_rows = 0;
  for (int row = 0; row < rules.size; ++row) {
    full_rows |= unsigned(TightSets::View::has(rules.tight_sets.full, 1U << row)) << row;
  }
  for_each_vector(from, [&](int, hn::Vec<Words> pieces, hn::Mask<Words> listed) HWY_ATTR {
    const auto match_any = [&](const std::array<Pattern, 4>& patterns) HWY_ATTR {
      const auto match = [&](int which) HWY_ATTR {
        return hn::Eq(hn::And(pieces, hn::Set(d, patterns[which].mask)),
                      hn::Set(d, patterns[which].value));
      };
      return hn::Or(hn::Or(match(0), match(1)), hn::Or(match(2), match(3)));
    };
    const auto bit_of = [&](auto field)
                            HWY_ATTR { return hn::Shl(one, hn::And(field, hn::Set(d, 0x0F))); };
    const auto has = [&](const std::uint64_t* bits, auto sets) HWY_ATTR {
      const auto word = hn::GatherIndex(d, reinterpret_cast<const std::uint32_t*>(bits),
                                        hn::BitCast(offsets, hn::ShiftRight<5>(sets)));
      return hn::And(word, hn::Shl(one, hn::And(sets, hn::Set(d, 31))));
    };
    const auto row = bit_of(pieces);
    const auto far = bit_of(hn::ShiftRight<16>(pieces));
    const auto ends = hn::Or(bit_of(hn::ShiftRight<8>(pieces)), far);
    const auto component = bit_of(hn::ShiftRight<24>(pieces));
    const auto faults =
        hn::Or3(has(rules.tight_sets.full, ends), has(rules.tight_sets.tight, hn::Or(row, ends)),
                hn::And(row, hn::Set(d, full_rows)));
    const auto is_open = hn::And(listed, hn::TestBit(hn::Set(d, rules.open), component));
    const auto fits = hn::AndNot(match_any(rules.clashes), is_open);
    const auto extension =
        hn::And(hn::ShiftRight<24>(pieces), hn::Set(d, TightSets::extension_bits));
    const auto barred = hn::And(
        far, hn::GatherIndex(d, rules.tight_sets.barred_ends, hn::BitCast(offsets, extension)));
    const auto is_single = hn::Eq(component, hn::Set(d, 1U << Piece::single));
    const auto overloading = hn::Ne(hn::IfThenElse(is_single, faults, barred), hn::Zero(d));
    out.overloading += int(hn::CountTrue(d, hn::And(fits, overloading)));
    out.kept = append(pieces, hn::AndNot(overloading, fits), out.kept);
    out.offered = append(pieces, match_any(rules.offers), out.offered);
  });
  selection = out;
}

void take_marked_in_lanes(PieceList& list, const std::uint8_t* verdicts, std::uint8_t wanted,
                          PieceList& chosen, PieceList& extensions) {
  const Words d;
  const auto single = hn::Set(d, Piece::single << 24);
  Piece* kept = list.reserve(list.size());
  Piece* next_chosen = chosen.reserve(list.size());
  Piece* next_extension = extensions.reserve(list.size());
  for_each_vector(list, [&](int k, hn::Vec<Words> pieces, hn::Mask<Words> listed) HWY_ATTR {
    const auto verdict =
        hn::PromoteTo(d, hn::LoadU(hn::Rebind<std::uint8_t, Words>(), verdicts + k));
    const auto stays = hn::Eq(verdict, hn::Zero(d));
    const auto is_single = hn::Eq(hn::And(pieces, single), single);
    kept = append(pieces, hn::And(listed, stays), kept);
    next_chosen = append(pieces, hn::And(listed, hn::Eq(verdict, hn::Set(d, wanted))), next_chosen);
    next_extension = append(pieces, hn::AndNot(hn::Or(stays, is_single), listed), next_extension);
  });
  list.end_at(kept);
  chosen.end_at(next_chosen);
  extensions.end_at(next_extension);
}

// The candidates that are single arrows are written from their tails.
void drop_single_arrows_in_lanes(PieceList& list, const PieceList& arrows) {
  const Words d;
  constexpr Piece bits{0xFF, 0xFF, 0xFF, Piece::single};
  std::array<std::uint32_t, 4 * max_body * max_body> keys;  // NOLINT: only the part in use is read.
  const int count = arrows.size();
  assert(count <= std::ssize(keys));
  for (int k = 0; k < count; ++k) {
    const auto word = std::bit_cast<std::uint32_t>(arrows[k]);
    const std::uint32_t swap = (word >> 8 ^ word >> 16) & (arrows[k].has(Piece::enters) ? 0xFF : 0);
    keys[k] = ((word ^ swap * 0x10100) & 0xFFFFFF) | Piece::single << 24;
  }
  Piece* kept = list.reserve(list.size());
  for_each_vector(list, [&](int, hn::Vec<Words> pieces, hn::Mask<Words> stays) HWY_ATTR {
    const auto own = hn::And(pieces, hn::Set(d, std::bit_cast<std::uint32_t>(bits)));
    for (int k = 0; k < count; ++k) stays = hn::AndNot(hn::Eq(own, hn::Set(d, keys[k])), stays);
    kept = append(pieces, stays, kept);
  });
  list.end_at(kept);
}

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

void select_candidates_by_vectors(const PieceList& from, const CandidateFilter& filter,
                                  Selection& selection) {
  KRAJEWSKI_KERNEL(select_in_lanes)(from, filter, selection);
}

void take_marked_by_vectors(PieceList& list, const std::uint8_t* verdicts, std::uint8_t wanted,
                            PieceList& chosen, PieceList& extensions) {
  KRAJEWSKI_KERNEL(take_marked_in_lanes)(list, verdicts, wanted, chosen, extensions);
}

void drop_single_arrows_by_vectors(PieceList& list, const PieceList& arrows) {
  KRAJEWSKI_KERNEL(drop_single_arrows_in_lanes)(list, arrows);
}

bool add_load_by_vectors(const LoadStep& step, std::span<const std::int8_t> before,
                         std::int8_t* after) {
  return KRAJEWSKI_KERNEL(add_load_in_lanes)(step, before, after);
}

void mark_below_by_vectors(std::span<const std::int8_t> slack, std::int8_t limit,
                           std::uint64_t* marks) {
  KRAJEWSKI_KERNEL(mark_below_in_lanes)(slack, limit, marks);
}

}  // namespace krajewski::search
#endif
