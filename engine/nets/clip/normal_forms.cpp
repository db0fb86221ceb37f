// The normal form (docs/normal-form.md) is the least code at a leaf of a tree. For nearly all
// clippings that tree is trivial: refining alone tells all indices apart, once for the diagram and
// once for its reverse, and mostly in the first round. So this file does just that, without
// branches and with a clipping in each vector lane:
//  1. In the first round all colours are 0, so an arrow's value depends only on the shape of its
//     star, and is looked up.
//  2. The weights are ranked. Lanes with a tie are refined further, one by one.
//  3. Each arrow gets a number that sorts it into its place in the code, and the lesser of the two
//     codes is kept.
// The few lanes that this does not settle go to the reference. Highway compiles the file once for
// each instruction set.
#include "engine/nets/clip/normal_forms.hpp"

#include "canon/classes/colouring.hpp"
#include "canon/classes/normal_form.hpp"
#include "engine/simd/kernels.hpp"

#include <utility>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/nets/clip/normal_forms.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#ifndef KRAJEWSKI_NORMAL_FORMS_SHARED
#define KRAJEWSKI_NORMAL_FORMS_SHARED
namespace krajewski {
namespace {

constexpr std::size_t batch_lanes = ClippingBatch::capacity;
constexpr int batch_arrows = ClippingBatch::highest_level;
constexpr int batch_indices = ClippingBatch::largest_body;

/// For the diagram, and for its reverse.
using BothWays = std::array<std::uint64_t, 2>;

/// What an arrow adds in the first round to the weights of its row, its centre and its far end.
class FirstRound {
 public:
  using Shares = std::array<BothWays, 3>;

  // An arrow's shape is a sum of these: its own bits, and a count for each other arrow of its star.
  static constexpr unsigned enters = 1;
  static constexpr unsigned near_on_diagonal = 2;
  static constexpr unsigned far_on_diagonal = 4;
  static constexpr unsigned neighbour = 8;
  static constexpr unsigned neighbour_to_diagonal = 64;
  static constexpr unsigned neighbours_along = 7 * (neighbour + neighbour_to_diagonal);
  static constexpr int across_shift = 6;  ///< For neighbours on the other side of a corner.

  explicit FirstRound(Ko ko) {
    for (unsigned star = 0; star < starts_.size(); ++star) {
      const std::array counts{star & 7, star >> 3 & 7, star >> 6 & 7, star >> 9};
      if (counts[0] + counts[1] + counts[2] + counts[3] >= batch_arrows) continue;
      starts_[star] = std::uint16_t(shares_.size());
      for (unsigned own = 0; own < neighbour; ++own) {
        Shares& shares = shares_.emplace_back();
        for (const unsigned reverse : {0U, 1U}) {
          const auto each = shares_of(own ^ reverse * enters, counts, ko);
          for (std::size_t role = 0; role < shares.size(); ++role)
            shares[role][reverse] = each[role];
        }
      }
    }
  }

  const Shares& operator[](unsigned shape) const {
    return shares_[starts_[shape / neighbour] + shape % neighbour];
  }

 private:
  static std::array<std::uint64_t, 3> shares_of(unsigned own, std::array<unsigned, 4> counts,
                                                Ko ko) {
    const bool is_entering = (own & enters) != 0;
    const bool near = (own & near_on_diagonal) != 0;
    const bool far = (own & far_on_diagonal) != 0;
    if (counts == decltype(counts){}) {
      if (!is_entering) return weight_shares(signature(0, near, far, 0));
      const auto turned = weight_shares(signature(0, far, near, 0));
      return {turned[0], turned[2], turned[1]};
    }
    const auto of = [&](bool across, bool to_diagonal) {
      return signature(0, near, to_diagonal, is_entering != (across && ko == Ko::six) ? 2 : 1);
    };
    const std::uint64_t self = of(false, far);
    return weight_shares(
        value_in_star(self, self + counts[0] * of(false, false) + counts[1] * of(false, true),
                      counts[2] * of(true, false) + counts[3] * of(true, true)));
  }

  std::array<std::uint16_t, 1U << 12> starts_{};
  std::vector<Shares> shares_;
};

/// What the steps hand on.
struct alignas(64) BatchWork {
  using ByArrow = std::array<ClippingBatch::Lanes, batch_arrows>;

  ByArrow rows;
  std::array<ByArrow, 2> nears;  ///< The second of each is for the reverse, which turns single
  std::array<ByArrow, 2> fars;   ///< arrows round.
  ByArrow shapes;
  ByArrow sides;   ///< The first arrow of this arrow's side,
  ByArrow others;  ///< and of the other side; batch_arrows if there is none.
  ClippingBatch::Lanes untouched;
  std::array<std::array<BothWays, batch_lanes>, batch_indices> weights;
  std::array<BothWays, batch_lanes> wide_untouched;
  std::array<BothWays, batch_lanes> ranks;      ///< Four bits an index, and above them any tie.
  std::array<ClippingBatch::Lanes, 2> colours;  ///< Four bits an index.
  ByArrow fields;                               ///< As Packer has them.
  ClippingBatch::Lanes unsorted;                ///< Not 0 where the fields are not to be used.
  std::array<bool, batch_lanes> tied;           ///< Refining has left a tie.
};

}  // namespace
}  // namespace krajewski
#endif

HWY_BEFORE_NAMESPACE();
namespace krajewski::HWY_NAMESPACE {
namespace {

#if HWY_TARGET != HWY_SCALAR
namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::CappedTag<std::uint32_t, 16>;
using Halves = hn::Repartition<std::int16_t, Words>;
using Wide = hn::Repartition<std::int64_t, Words>;
using Word = hn::Vec<Words>;
using Half = hn::Vec<Halves>;

HWY_INLINE Word word(unsigned value) {
  return hn::Set(Words(), value);
}
HWY_INLINE Half half(int value) {
  return hn::Set(Halves(), std::int16_t(value));
}
HWY_INLINE Word twice(Word value) {
  return hn::Or(value, hn::ShiftLeft<16>(value));
}
HWY_INLINE Word load(const ClippingBatch::Lanes& lanes, std::size_t at) {
  return hn::Load(Words(), &lanes[at]);
}
HWY_INLINE void store(Word value, ClippingBatch::Lanes& lanes, std::size_t at) {
  hn::Store(value, Words(), &lanes[at]);
}

/// Writes each arrow from its centre, and finds its shape and its sides.
void describe_arrows(const ClippingBatch& batch, BatchWork& work, std::size_t at) {
  const Word parallel = load(batch.parallel, at);
  const Word crossed = load(batch.crossed, at);
  Word touched = word(0);
  Word counted_as[batch_arrows];
  Word shapes[batch_arrows];
  Word others[batch_arrows];
  Word pair = word(1);
  for (int k = 0; k < batch.level; ++k) {
    static_assert(std::endian::native == std::endian::little);
    const Word arrow = load(batch.arrows[k], at);
    const Word row = hn::And(arrow, word(7));
    const Word tail = hn::And(hn::ShiftRight<8>(arrow), word(7));
    const Word head = hn::And(hn::ShiftRight<16>(arrow), word(7));
    const auto enters = hn::TestBit(load(batch.centred_at_heads, at), word(1U << k));
    const Word near = hn::IfThenElse(enters, head, tail);
    const Word far = hn::IfThenElse(enters, tail, head);
    store(row, work.rows[k], at);
    store(near, work.nears[0][k], at);
    store(far, work.fars[0][k], at);
    touched = hn::Or(touched, hn::Or(word(1) << row, hn::Or(word(1) << near, word(1) << far)));

    const auto to_diagonal = hn::Eq(row, far);
    counted_as[k] = hn::IfThenElse(to_diagonal, word(FirstRound::neighbour_to_diagonal),
                                   word(FirstRound::neighbour));
    Word shape =
        hn::Or(hn::IfThenElseZero(enters, word(FirstRound::enters)),
               hn::Or(hn::IfThenElseZero(hn::Eq(row, near), word(FirstRound::near_on_diagonal)),
                      hn::IfThenElseZero(to_diagonal, word(FirstRound::far_on_diagonal))));
    Word side = word(k);
    Word other = word(batch_arrows);
    for (int j = 0; j < k; ++j, pair = hn::Add(pair, pair)) {
      const auto along = hn::TestBit(parallel, pair);
      const auto across = hn::TestBit(crossed, pair);
      const auto count = [&](Word as) HWY_ATTR {
        return hn::IfThenElse(
            along, as, hn::IfThenElseZero(across, hn::ShiftLeft<FirstRound::across_shift>(as)));
      };
      shape = hn::Add(shape, count(counted_as[j]));
      shapes[j] = hn::Add(shapes[j], count(counted_as[k]));
      side = hn::IfThenElse(along, hn::Min(side, word(j)), side);
      other = hn::IfThenElse(across, hn::Min(other, word(j)), other);
      others[j] = hn::IfThenElse(across, hn::Min(others[j], word(k)), others[j]);
    }
    shapes[k] = shape;
    others[k] = other;
    store(side, work.sides[k], at);
  }
  for (int k = 0; k < batch.level; ++k) {
    const auto is_single = hn::Eq(hn::ShiftRight<3>(shapes[k]), word(0));
    const Word near = load(work.nears[0][k], at);
    const Word far = load(work.fars[0][k], at);
    store(hn::IfThenElse(is_single, far, near), work.nears[1][k], at);
    store(hn::IfThenElse(is_single, near, far), work.fars[1][k], at);
    store(shapes[k], work.shapes[k], at);
    store(others[k], work.others[k], at);
  }
  store(hn::Not(touched), work.untouched, at);
}

void weigh_first_round(const ClippingBatch& batch, const FirstRound& table, BatchWork& work,
                       std::size_t lanes) {
  const hn::FixedTag<std::uint64_t, 2> both;
  for (int k = 0; k < batch.size; ++k) work.weights[k] = {};
  for (int k = 0; k < batch.level; ++k) {
    for (std::size_t lane = 0; lane < batch.count; ++lane) {
      const FirstRound::Shares& shares = table[work.shapes[k][lane]];
      const std::array indices{work.rows[k][lane], work.nears[0][k][lane], work.fars[0][k][lane]};
      for (std::size_t role = 0; role < indices.size(); ++role) {
        std::uint64_t* weight = work.weights[indices[role]][lane].data();
        hn::Store(hn::Add(hn::Load(both, weight), hn::LoadU(both, shares[role].data())), both,
                  weight);
      }
    }
  }
  for (std::size_t lane = 0; lane < lanes; ++lane)
    work.wide_untouched[lane].fill(work.untouched[lane]);
}

/// As Colouring::split, from the first colouring. The untouched indices come last.
void rank_weights(int size, BatchWork& work, std::size_t at) {
  const Wide wide;
  const hn::RebindToUnsigned<Wide> bits;
  const auto untouched = hn::BitCast(wide, hn::Load(bits, work.wide_untouched[at].data()));
  hn::Vec<Wide> keys[batch_indices];
  auto ranks = hn::Zero(wide);
  auto ties = hn::Zero(wide);
  for (int k = 0; k < size; ++k) {
    const auto weight = hn::ShiftRight<4>(hn::Load(bits, work.weights[k][at].data()));
    const auto key =
        hn::IfThenElse(hn::TestBit(untouched, hn::Set(wide, 1 << k)),
                       hn::Set(wide, (std::int64_t{1} << 60) + k), hn::BitCast(wide, weight));
    auto own_rank = hn::Zero(wide);
    auto unit = hn::Set(wide, 1);
    for (int j = 0; j < k; ++j, unit = hn::ShiftLeft<4>(unit)) {
      own_rank = hn::Sub(own_rank, hn::VecFromMask(wide, hn::Lt(keys[j], key)));
      ranks = hn::Add(ranks, hn::IfThenElseZero(hn::Lt(key, keys[j]), unit));
      ties = hn::Or(ties, hn::VecFromMask(wide, hn::Eq(key, keys[j])));
    }
    ranks = hn::Add(ranks, hn::ShiftLeftSame(own_rank, 4 * k));
    keys[k] = key;
  }
  hn::Store(hn::BitCast(bits, hn::Or(ranks, hn::ShiftLeft<32>(ties))), bits, work.ranks[at].data());
}

/// The later rounds of Colouring::refine. Returns whether all colours come to differ.
bool refine_lane(const ClippingBatch& batch, BatchWork& work, std::size_t lane, unsigned reverse) {
  std::uint32_t& colours = work.colours[reverse][lane];
  for (;;) {
    const auto colour = [&](unsigned index) { return colours >> 4 * index & 15; };
    std::array<std::uint64_t, batch_arrows> signatures;
    std::array<std::uint64_t, batch_arrows + 1> sums{};
    for (int k = 0; k < batch.level; ++k) {
      const unsigned row = work.rows[k][lane];
      const unsigned near = work.nears[reverse][k][lane];
      const unsigned far = work.fars[reverse][k][lane];
      const unsigned shape = work.shapes[k][lane];
      const unsigned kind = unsigned(shape >= FirstRound::neighbour) << ((shape ^ reverse) & 1);
      signatures[k] = signature(colour(row) | colour(near) << 4 | colour(far) << 8, row == near,
                                row == far, kind);
      sums[work.sides[k][lane]] += signatures[k];
    }
    std::array<std::uint64_t, batch_indices> keys{};
    for (int k = 0; k < batch.level; ++k) {
      const std::array values{signatures[k], value_in_star(signatures[k], sums[work.sides[k][lane]],
                                                           sums[work.others[k][lane]])};
      const auto shares = weight_shares(values[work.shapes[k][lane] >= FirstRound::neighbour]);
      keys[work.rows[k][lane]] += shares[0];
      keys[work.nears[reverse][k][lane]] += shares[1];
      keys[work.fars[reverse][k][lane]] += shares[2];
    }
    std::uint32_t ranks = 0;
    bool has_tie = false;
    for (int k = 0; k < batch.size; ++k) {
      keys[k] = std::uint64_t{colour(k)} << 60 | keys[k] >> 4;
      for (int j = 0; j < k; ++j) {
        ranks += unsigned(keys[j] < keys[k]) << 4 * k | unsigned(keys[k] < keys[j]) << 4 * j;
        has_tie |= keys[j] == keys[k];
      }
    }
    if (std::exchange(colours, ranks) == ranks || !has_tie) return !has_tie;
  }
}

/// The diagram and its reverse take the two halves of a lane. An arrow sorts by: whether it is in a
/// star; the least arrow of its component; whether that one enters the centre; whether it lies on
/// the second side; and its far end. That is the order of the code, unless two stars begin with the
/// same arrow, or two sides of several arrows each do.
void write_fields(const ClippingBatch& batch, BatchWork& work, std::size_t at) {
  const Halves halves;
  const Half none = half(0x7fff);
  constexpr int long_side = FirstRound::neighbour;
  const Word parallel = load(batch.parallel, at);
  const Word crossed = load(batch.crossed, at);
  Half numbers[batch_arrows];
  Half least[batch_arrows];
  Half least_across[batch_arrows];
  Word pair = word(1);
  for (int k = 0; k < batch.level; ++k) {
    const auto relabelled_arrow = [&](int reverse) HWY_ATTR {
      const Word colours = load(work.colours[reverse], at);
      const auto colour = [&](const BatchWork::ByArrow& indices) HWY_ATTR {
        return hn::And(colours >> hn::ShiftLeft<2>(load(indices[k], at)), word(7));
      };
      return hn::Or(
          hn::ShiftLeft<6>(colour(work.rows)),
          hn::Or(hn::ShiftLeft<3>(colour(work.nears[reverse])), colour(work.fars[reverse])));
    };
    // The low bits order two sides that begin with the same arrow: one with no more arrows is
    // first.
    const Word along = hn::And(load(work.shapes[k], at), word(FirstRound::neighbours_along));
    const Word tie_break = hn::Or(hn::Min(along, word(long_side)), load(work.sides[k], at));
    const Word both = hn::Or(relabelled_arrow(0), hn::ShiftLeft<16>(relabelled_arrow(1)));
    const Half number = hn::BitCast(halves, hn::Or(hn::ShiftLeft<4>(both), twice(tie_break)));
    Half own = number;
    Half other = none;
    for (int j = 0; j < k; ++j, pair = hn::Add(pair, pair)) {
      const auto unless_in = [&](Word pairs) HWY_ATTR {
        return hn::BitCast(halves, hn::IfThenZeroElse(hn::TestBit(pairs, pair), word(0x7fff7fff)));
      };
      const Half not_along = unless_in(parallel);
      const Half not_across = unless_in(crossed);
      own = hn::Min(own, hn::Or(numbers[j], not_along));
      other = hn::Min(other, hn::Or(numbers[j], not_across));
      least[j] = hn::Min(least[j], hn::Or(number, not_along));
      least_across[j] = hn::Min(least_across[j], hn::Or(number, not_across));
    }
    numbers[k] = number;
    least[k] = own;
    least_across[k] = other;
  }

  constexpr int in_star = 1 << 14;
  constexpr int entering = 1 << 4;
  constexpr int second_side = 1 << 3;
  const Half second_side_bits = half(second_side | (batch.ko == Ko::six ? entering : 0));
  Half unsorted = half(0);
  Half sorted[batch_arrows];
  for (int k = 0; k < batch.level; ++k) {
    const Word shape = load(work.shapes[k], at);
    const Word star_bits = hn::IfThenElse(hn::TestBit(shape, word(FirstRound::enters)),
                                          word(in_star << 16 | in_star | entering),
                                          word((in_star | entering) << 16 | in_star));
    Half key = hn::BitCast(
        halves, hn::IfThenZeroElse(hn::Eq(hn::ShiftRight<3>(shape), word(0)), star_bits));
    key = hn::Xor(key, hn::IfThenElseZero(hn::Lt(least_across[k], least[k]), second_side_bits));
    const Half first = hn::ShiftRight<4>(hn::Min(least[k], least_across[k]));
    key = hn::Or(key,
                 hn::Or(hn::ShiftLeft<5>(first), hn::And(hn::ShiftRight<4>(numbers[k]), half(7))));
    const auto begin_alike = hn::Lt(hn::Xor(least[k], least_across[k]), half(long_side));
    unsorted =
        hn::Or(unsorted, hn::IfThenElseZero(begin_alike, hn::And(least[k], half(long_side))));
    for (int j = 0; j < k; ++j) {
      const Half lower = hn::Min(sorted[j], key);
      key = hn::Max(sorted[j], key);
      sorted[j] = lower;
    }
    sorted[k] = key;
  }

  const Half size = half(batch.size);
  Half before = half(-1);
  Half joined = half(0);
  Word fields[batch_arrows];
  for (int k = 0; k < batch.level; ++k) {
    const Half key = sorted[k];
    const Half component = hn::ShiftRight<4>(key);
    const auto is_joined = hn::And(hn::Eq(component, before), hn::TestBit(key, half(in_star)));
    const auto is_second = hn::TestBit(key, half(second_side));
    const Half row = hn::And(hn::ShiftRight<11>(key), half(7));
    const Half near = hn::And(hn::ShiftRight<8>(key), half(7));
    const Half centre = hn::Add(hn::Mul(hn::IfThenElse(is_second, near, row), size),
                                hn::IfThenElse(is_second, row, near));
    const Half cells = hn::Add(hn::Mul(centre, size), hn::And(key, half(7)));
    const Half tag = hn::IfThenElse(
        is_joined, hn::IfThenElse(is_second, half(Code::vertical), half(Code::horizontal)),
        hn::And(component, half(1)));
    fields[k] = hn::BitCast(Words(), hn::Or(hn::ShiftLeft<2>(cells), tag));
    joined = hn::Sub(joined, hn::VecFromMask(halves, is_joined));
    before = component;
  }
  // Two stars that begin alike were taken for one.
  const Word clip_level = load(batch.clip_levels, at);
  const Word surplus = hn::Xor(hn::BitCast(Words(), joined), twice(clip_level));
  store(hn::Or(hn::BitCast(Words(), unsorted), surplus), work.unsorted, at);

  const hn::RebindToSigned<Words> differences;
  auto first_difference = hn::Zero(differences);
  for (int k = batch.level - 1; k >= 0; --k) {
    const auto difference = hn::BitCast(
        differences, hn::Sub(hn::ShiftRight<16>(fields[k]), hn::And(fields[k], word(0xffff))));
    first_difference =
        hn::IfThenElse(hn::Eq(difference, hn::Zero(differences)), first_difference, difference);
  }
  const auto reverses = hn::RebindMask(Words(), hn::Lt(first_difference, hn::Zero(differences)));
  for (int k = 0; k < batch.level; ++k) {
    store(hn::IfThenElse(reverses, hn::ShiftRight<16>(fields[k]), hn::And(fields[k], word(0xffff))),
          work.fields[k], at);
  }
}

void find_fields(const ClippingBatch& batch, const FirstRound& table, BatchWork& work) {
  const std::size_t step = hn::Lanes(Words());
  const std::size_t lanes = (batch.count + step - 1) / step * step;
  for (std::size_t at = 0; at < lanes; at += step) describe_arrows(batch, work, at);
  weigh_first_round(batch, table, work, lanes);
  for (std::size_t at = 0; at < lanes; at += step / 4) rank_weights(batch.size, work, at);

  std::array<std::uint8_t, batch_lanes> with_tie;
  std::size_t ties = 0;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const BothWays ranks = work.ranks[lane];
    work.colours[0][lane] = std::uint32_t(ranks[0]);
    work.colours[1][lane] = std::uint32_t(ranks[1]);
    with_tie[ties] = std::uint8_t(lane);
    ties += int((ranks[0] | ranks[1]) >> 32 != 0) & int(lane < batch.count);
  }
  work.tied = {};
  for (const std::size_t lane : std::span(with_tie).first(ties)) {
    work.tied[lane] = !refine_lane(batch, work, lane, 0) || !refine_lane(batch, work, lane, 1);
  }
  for (std::size_t at = 0; at < lanes; at += step) write_fields(batch, work, at);
}
#else
/// Never runs: ClippingBatch::takes is false without vector code.
void find_fields(const ClippingBatch& /*batch*/, const FirstRound& /*table*/, BatchWork& work) {
  work.tied.fill(true);
}
#endif

}  // namespace
}  // namespace krajewski::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski {
namespace {

const FirstRound& first_round(Ko ko) {
  if (ko == Ko::six) {
    static const FirstRound six(Ko::six);
    return six;
  }
  static const FirstRound zero(Ko::zero);
  return zero;
}

Code plain_normal_form(const ClippingBatch& batch, const BatchWork& work, std::size_t lane) {
  Flat main(batch.size, batch.ko);
  for (int k = 0; k < batch.level; ++k) main.push(std::bit_cast<FlatArrow>(batch.arrows[k][lane]));
  const Flat flat =
      clipped(main, batch.parallel[lane], batch.crossed[lane], batch.centred_at_heads[lane]);
  if (work.tied[lane]) return find_normal_form(flat).code;
  const auto leaf = [&](bool reverse) {
    Relabelling relabelling{{}, reverse};
    for (int k = 0; k < batch.size; ++k)
      relabelling.image[k] = work.colours[reverse][lane] >> 4 * k & 15;
    return encode(flat, relabelling);
  };
  return std::min(leaf(false), leaf(true));
}

}  // namespace

bool ClippingBatch::takes(int size, int level) {
  return size <= largest_body && level <= highest_level && use_vector_code();
}

void pack_normal_forms(const ClippingBatch& batch, const Packer& packer, std::uint64_t* keys) {
  BatchWork work;
  KRAJEWSKI_KERNEL(find_fields)(batch, first_round(batch.ko), work);
  const Packer own = packer;  // A copy, which writing keys cannot change.
  for (std::size_t lane = 0; lane < batch.count; ++lane, keys += own.words()) {
    if (work.tied[lane] || work.unsorted[lane] != 0) {
      packer.pack(plain_normal_form(batch, work, lane), keys);
    } else {
      own.pack_fields(
          batch.level, [&](int k) { return work.fields[k][lane]; }, keys);
    }
    keys[own.words() - 1] |= batch.spare[lane];
  }
}

}  // namespace krajewski
#endif
