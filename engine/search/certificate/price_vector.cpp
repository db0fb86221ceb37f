// Certificate::keeps and keeps_stars for one candidate in each byte lane.
#include "engine/search/certificate/price_list.hpp"

#include "engine/search/algebra/vector_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/certificate/price_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::search::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
int sum_prices(const PriceList::Columns&, const Certificate&) {
  return 0;
}
#else
int sum_prices(const PriceList::Columns& columns, const Certificate& certificate) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<std::uint8_t, PieceList::padding> d;
  const hn::Repartition<std::uint64_t, decltype(d)> sums;
  const auto in_w = hn::LoadDup128(d, certificate.in_w.data());
  const auto across_u = hn::LoadDup128(d, certificate.across_u.data());
  const auto zero = hn::Zero(d);
  auto total = hn::Zero(sums);
  for (int k = 0; k < columns.size; k += int(hn::Lanes(d))) {
    const auto row = hn::LoadU(d, columns.row + k);
    const auto near = hn::LoadU(d, columns.near + k);
    const auto far = hn::LoadU(d, columns.far + k);
    const auto row_in_w = hn::Eq(hn::TableLookupBytes(in_w, row), zero);
    const auto row_across_u = hn::Eq(hn::TableLookupBytes(across_u, row), zero);
    const auto near_w = hn::TableLookupBytesOr0(in_w, near);
    const auto near_u = hn::TableLookupBytesOr0(across_u, near);
    const auto keeps =
        hn::And(hn::Or(row_in_w, hn::Eq(near_u, hn::TableLookupBytes(across_u, far))),
                hn::Or(row_across_u, hn::Eq(near_w, hn::TableLookupBytes(in_w, far))));
    const auto keeps_stars =
        hn::And(hn::Or(row_in_w, hn::Eq(near_u, zero)), hn::Or(row_across_u, hn::Eq(near_w, zero)));
    const auto of_stars = hn::IfThenZeroElse(keeps_stars, hn::LoadU(d, columns.price_of_stars + k));
    const auto price = hn::IfThenElse(keeps, of_stars, hn::LoadU(d, columns.price + k));
    const auto listed = hn::FirstN(d, std::min<std::size_t>(columns.size - k, hn::Lanes(d)));
    total = hn::Add(total, hn::SumsOf8(hn::IfThenElseZero(listed, price)));
  }
  return int(hn::GetLane(hn::SumOfLanes(sums, total)));
}
#endif

}  // namespace krajewski::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski::search {

HWY_EXPORT(sum_prices);

int total_price(const PriceList::Columns& columns, const Certificate& certificate) {
  return HWY_DYNAMIC_DISPATCH(sum_prices)(columns, certificate);
}

}  // namespace krajewski::search
#endif
