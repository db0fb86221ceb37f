// BranchPrices::price for one candidate in each byte lane.
#include "engine/search/algebra/prices.hpp"

#include "engine/simd/kernels.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/algebra/prices_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::search::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
const PriceKernels* kernels_for_prices() {
  return nullptr;
}
#else
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Bytes = hn::CappedTag<std::uint8_t, PieceList::padding>;
constexpr int lanes = int(hn::MaxLanes(Bytes()));
enum Column : std::uint8_t { rows, near_ends, far_ends, whole_prices, star_prices };

void split(const PieceList& list, const BranchPrices& branch_prices, std::uint8_t* columns) {
  const Bytes d;
  const int size = list.size();
  const auto* const pieces = reinterpret_cast<const std::uint8_t*>(list.begin());
  for (int k = 0; k < size; k += lanes, columns += PriceKernels::columns * lanes) {
    hn::Vec<Bytes> row;
    hn::Vec<Bytes> near;
    hn::Vec<Bytes> far;
    hn::Vec<Bytes> tag;
    hn::LoadInterleaved4(d, pieces + sizeof(Piece) * k, row, near, far, tag);
    const auto single = hn::Set(d, Piece::single);
    const auto component = hn::And(tag, single);
    const auto listed = hn::FirstN(d, std::min(size - k, lanes));
    const auto whole =
        hn::TableLookupBytes(hn::LoadDup128(d, branch_prices.whole.data()), component);
    const auto stars =
        hn::TableLookupBytes(hn::LoadDup128(d, branch_prices.stars.data()), hn::ShiftRight<4>(tag));
    // An extension adds no centre: its near end becomes an index that looks up 0.
    near = hn::Or(near, hn::VecFromMask(d, hn::Ne(component, single)));
    hn::StoreU(row, d, columns + rows * lanes);
    hn::StoreU(near, d, columns + near_ends * lanes);
    hn::StoreU(far, d, columns + far_ends * lanes);
    hn::StoreU(hn::IfThenElseZero(listed, whole), d, columns + whole_prices * lanes);
    hn::StoreU(hn::IfThenElseZero(listed, stars), d, columns + star_prices * lanes);
  }
}

int price(const std::uint8_t* columns, int size, const Certificate& certificate,
          std::uint8_t* prices) {
  const Bytes d;
  const hn::Repartition<std::uint64_t, Bytes> sums;
  const auto in_w = hn::LoadDup128(d, certificate.in_w.data());
  const auto across_u = hn::LoadDup128(d, certificate.across_u.data());
  const auto zero = hn::Zero(d);
  auto total = hn::Zero(sums);
  for (int k = 0; k < size; k += lanes, columns += PriceKernels::columns * lanes) {
    const auto row = hn::LoadU(d, columns + rows * lanes);
    const auto near = hn::LoadU(d, columns + near_ends * lanes);
    const auto far = hn::LoadU(d, columns + far_ends * lanes);
    const auto row_in_w = hn::Eq(hn::TableLookupBytesOr0(in_w, row), zero);
    const auto row_across_u = hn::Eq(hn::TableLookupBytesOr0(across_u, row), zero);
    const auto near_w = hn::TableLookupBytesOr0(in_w, near);
    const auto near_u = hn::TableLookupBytesOr0(across_u, near);
    const auto keeps =
        hn::And(hn::Or(row_in_w, hn::Eq(near_u, hn::TableLookupBytesOr0(across_u, far))),
                hn::Or(row_across_u, hn::Eq(near_w, hn::TableLookupBytesOr0(in_w, far))));
    const auto keeps_stars =
        hn::And(hn::Or(row_in_w, hn::Eq(near_u, zero)), hn::Or(row_across_u, hn::Eq(near_w, zero)));
    const auto stars = hn::IfThenZeroElse(keeps_stars, hn::LoadU(d, columns + star_prices * lanes));
    const auto each = hn::IfThenElse(keeps, stars, hn::LoadU(d, columns + whole_prices * lanes));
    hn::StoreU(each, d, prices + k);
    total = hn::Add(total, hn::SumsOf8(each));
  }
  return int(hn::GetLane(hn::SumOfLanes(sums, total)));
}

}  // namespace

const PriceKernels* kernels_for_prices() {
  static constexpr PriceKernels kernels{split, price};
  return &kernels;
}
#endif

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

const PriceKernels* price_kernels() {
  return KRAJEWSKI_KERNEL(kernels_for_prices)();
}

}  // namespace krajewski::search
#endif
