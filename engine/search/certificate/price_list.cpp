#include "engine/search/certificate/price_list.hpp"

#include "engine/simd/dispatch.hpp"

namespace krajewski::search {
namespace {

// Tuned on 7x7 and 8x8. The second arrow of a star adds no weight, so its subtree is larger.
// None may be 0, which stands for a piece that needs no branch.
constexpr int arrow_price = 4;
constexpr int extension_price = 4;
constexpr int second_arrow_price = 8;
constexpr int star_price = 4;

}  // namespace

Tariff::Tariff(const Partial& partial) {
  for (int k = 0; k < 16; ++k) {
    whole[k] = std::uint8_t(partial.is_lone(k) ? second_arrow_price : extension_price);
    stars[k] = std::uint8_t(star_price * ((k >> 2 & 1) + (k >> 3)));
  }
  whole[Piece::single] = arrow_price;
}

PriceList::PriceList() : tariff_(Partial(1, Ko::zero)) {
  if (use_vector_code()) kernels_ = price_kernels();
}

void PriceList::set(const Partial& partial, const PieceList& list) {
  list_ = &list;
  tariff_ = Tariff(partial);
  if (std::ssize(last_prices_) < list.size() + PieceList::padding) {
    last_prices_.resize(list.size() + PieceList::padding);
    columns_.resize(PriceKernels::columns * last_prices_.size());
  }
  if (kernels_ != nullptr) kernels_->split(list, tariff_, columns_.data());
}

int PriceList::total(const Certificate& certificate) const {
  if (kernels_ != nullptr) {
    return kernels_->price(columns_.data(), list_->size(), certificate, last_prices_.data());
  }
  int sum = 0;
  for (int k = 0; k < list_->size(); ++k) {
    last_prices_[k] = std::uint8_t(tariff_.price((*list_)[k], certificate));
    sum += last_prices_[k];
  }
  return sum;
}

}  // namespace krajewski::search
