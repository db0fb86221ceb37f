// The cheapest invariants of the indices: what kinds of arrow use each as row, centre or far end.
#pragma once

#include "canon/classes/colouring.hpp"

namespace krajewski {

/// Each index has a lane, in vectors of the width that every 64-bit processor has. Lanes wrap
/// around: that may hide a difference, but never invents one.
class Degrees {
 public:
  explicit Degrees(const Flat& flat);

  /// Reversal negates it, and permutations keep it.
  int bias() const { return bias_; }
  Colouring::Weights weights(bool reverse) const;

  /// If the bias is not 0 and all indices differ, finds the relabelling that makes the bias
  /// positive and sorts the indices.
  bool find_order(Relabelling& relabelling) const;

  using Lanes [[gnu::vector_size(16)]] = std::uint16_t;

 private:
  static constexpr int lanes = 8;

  template <int Vectors>
  void gather(const Flat& flat);

  int size_;
  int bias_ = 0;
  std::array<std::array<Lanes, max_body / lanes>, 2> degrees_{};  ///< As it is, and reversed.
};

}  // namespace krajewski
