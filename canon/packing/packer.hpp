// Codes as fixed-width bitsets, as narrow as body and level allow.
#pragma once

#include "canon/packing/code.hpp"

namespace krajewski {

/// Enough words for any diagram within the limits.
inline constexpr int max_key_words = 8;
using KeyBuffer = std::array<std::uint64_t, max_key_words>;

/// Packs the codes of one body up to one level. Keys compare word by word as the codes do: by
/// level, then number by number. The lowest two bits of the last word are left 0 for the caller.
/// Checkpoints store these keys, so their layout must not change.
class Packer {
 public:
  /// With `clipped` false, only diagrams of single arrows fit, in fewer bits.
  /// Throws InputError if the size or the level is beyond the limits.
  Packer(int size, int max_level, bool clipped = true);

  int words() const { return words_; }
  void pack(const Code& code, std::uint64_t* key) const;
  Code unpack(const std::uint64_t* key) const;

 private:
  int size_;
  int max_level_;
  unsigned reciprocal_;  ///< Of the size, to divide by multiplying.
  int level_bits_;
  int tag_bits_;
  int arrow_bits_;
  int words_;
};

}  // namespace krajewski
