// What the branches that a certificate leaves are likely to cost.
#pragma once

#include "engine/search/certificate/certificate.hpp"
#include "engine/search/tree/partial.hpp"

namespace krajewski::search {

/// The candidates of a node by columns, with the price of branching on each.
class PriceList {
 public:
  struct Columns {
    const std::uint8_t* row;
    const std::uint8_t* near;  ///< 0xFF for an extension.
    const std::uint8_t* far;
    const std::uint8_t* price;
    const std::uint8_t* price_of_stars;
    int size;
  };

  PriceList();

  /// The list must stay as it is while total() is called.
  void set(const Partial& partial, const PieceList& list);
  int total(const Certificate& certificate) const;

 private:
  bool use_vectors_;
  const PieceList* list_ = nullptr;
  std::vector<std::uint8_t> bytes_;
  Columns columns_{};
};

/// The vector version of PriceList::total. Call it only if use_vector_code().
int total_price(const PriceList::Columns& columns, const Certificate& certificate);

}  // namespace krajewski::search
