#include "engine/search/certificate/price_list.hpp"

#include "engine/simd/dispatch.hpp"

namespace krajewski::search {
namespace {

// Tuned on 7x7 and 8x8. The second arrow of a star adds no weight, so its subtree is larger.
constexpr int arrow_price = 4;
constexpr int extension_price = 4;
constexpr int second_arrow_price = 8;
constexpr int star_price = 4;

}  // namespace

PriceList::PriceList() : use_vectors_(use_vector_code()) {}

void PriceList::set(const Partial& partial, const PieceList& list) {
  list_ = &list;
  const int size = list.size();
  const int stride = size + PieceList::padding;
  if (std::ssize(bytes_) < 5 * stride) bytes_.resize(5 * stride);
  std::uint8_t* const row = bytes_.data();
  std::uint8_t* const near = row + stride;
  std::uint8_t* const far = near + stride;
  std::uint8_t* const price = far + stride;
  std::uint8_t* const price_of_stars = price + stride;
  columns_ = {row, near, far, price, price_of_stars, size};

  std::array<std::uint8_t, Piece::single + 1> by_component{};
  for (int component = 0; component < partial.components; ++component) {
    by_component[component] = partial.is_lone(component) ? second_arrow_price : extension_price;
  }
  by_component[Piece::single] = arrow_price;
  const Piece* const pieces = list.begin();
  for (int k = 0; k < size; ++k) {
    const Piece piece = pieces[k];
    row[k] = piece.row;
    near[k] = piece.is_single() ? piece.near : 0xFF;
    far[k] = piece.far;
    price[k] = by_component[piece.component()];
    price_of_stars[k] =
        star_price * (int(piece.has(Piece::star_at_near)) + int(piece.has(Piece::star_at_far)));
  }
}

int PriceList::total(const Certificate& certificate) const {
  if (use_vectors_) return total_price(columns_, certificate);
  int sum = 0;
  for (int k = 0; k < columns_.size; ++k) {
    const Piece piece = (*list_)[k];
    if (!certificate.keeps(piece)) {
      sum += columns_.price[k];
    } else if (!certificate.keeps_stars(piece)) {
      sum += columns_.price_of_stars[k];
    }
  }
  return sum;
}

}  // namespace krajewski::search
