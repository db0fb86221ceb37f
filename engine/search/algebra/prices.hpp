// What the branches that a certificate leaves are likely to cost, and the search for a cheap one.
#pragma once

#include "engine/search/algebra/certificate.hpp"

namespace krajewski::search {

/// The price of branching on a piece, by its component, and on its stars, by its top four bits.
struct BranchPrices {
  explicit BranchPrices(const Partial& partial);

  int price(Piece piece, const Certificate& certificate) const {
    if (!certificate.keeps(piece)) return whole[piece.component()];
    return certificate.keeps_stars(piece) ? 0 : stars[piece.tag >> 4];
  }

  alignas(16) std::array<std::uint8_t, 16> whole;
  alignas(16) std::array<std::uint8_t, 16> stars;
};

/// The candidates of a node, ready to be priced under many certificates.
class PriceList {
 public:
  PriceList();

  /// The list must stay as it is while the other members are called.
  void set(const Partial& partial, const PieceList& list);
  int total(const Certificate& certificate) const;

  /// Calls use(position) for each candidate that needs a branch, as its price is not 0.
  template <class Use>
  void for_each_priced(const Certificate& certificate, Use use) const {
    if (total(certificate) == 0) return;
    for (int k = 0; k < list_->size(); ++k) {
      if (last_prices_[k] != 0) use(k);
    }
  }

 private:
  const struct PriceKernels* kernels_ = nullptr;  ///< Null for the scalar reference.
  const PieceList* list_ = nullptr;
  BranchPrices branch_prices_;
  std::vector<std::uint8_t> columns_;
  mutable std::vector<std::uint8_t> last_prices_;
};

/// The vector version of PriceList.
struct PriceKernels {
  static constexpr int columns = 5;

  /// Takes the pieces apart into that many bytes each, in blocks of one vector.
  void (*split)(const PieceList& list, const BranchPrices& branch_prices, std::uint8_t* columns);
  /// Stores the price of each piece, and returns their sum.
  int (*price)(const std::uint8_t* columns, int size, const Certificate& certificate,
               std::uint8_t* prices);
};

/// Call it only if use_vector_code().
const PriceKernels* price_kernels();

/// A sound certificate for the singular matrix of the tableau, at a low price. The greedy search
/// starts from at most `most_tries` first steps.
template <class Int>
Certificate cheap_certificate(const Tableau<Int>& tableau, int size, const PriceList& prices,
                              int most_tries);

}  // namespace krajewski::search
