// A diagram as a sorted sequence of small numbers, its code, and that code packed into a key.
#pragma once

#include "canon/diagram/flat.hpp"

#include <algorithm>
#include <compare>

namespace krajewski {

/// An element of the symmetry group: index k becomes image[k], and all arrows may be reversed.
struct Relabelling {
  std::array<std::uint8_t, max_body> image;
  bool reverse;

  static Relabelling identity();
};

/// One number for each arrow, in an order that does not depend on how the diagram was written.
/// Two diagrams of one body are the same diagram exactly if their codes are equal.
///
/// A number is (row << 10) | (near << 6) | (far << 2) | tag, with the tags below.
struct Code {
  enum Tag : std::uint8_t { starts_leaving, starts_entering, horizontal, vertical };

  int level;
  std::array<std::uint16_t, max_arrows> numbers;

  friend bool operator==(const Code& a, const Code& b) { return std::is_eq(a <=> b); }
  friend std::strong_ordering operator<=>(const Code& a, const Code& b) {
    if (a.level != b.level) return a.level <=> b.level;
    for (int k = 0; k < a.level; ++k) {
      if (a.numbers[k] != b.numbers[k]) return a.numbers[k] <=> b.numbers[k];
    }
    return std::strong_ordering::equal;
  }
};

/// The code of the relabelled diagram.
Code encode(const Flat& flat, const Relabelling& relabelling);
/// The same without vectors: the reference, and the way for long diagrams.
Code encode_plainly(const Flat& flat, const Relabelling& relabelling);
Flat decode(const Code& code, int size, Ko ko);

/// One fixed writing of the diagram, with no index renamed: two diagrams are the same diagram
/// exactly if their tidy forms are ==.
Diagram tidy(const Diagram& diagram);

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
