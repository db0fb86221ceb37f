// A diagram as a sorted sequence of small numbers, its code, and that code packed into a key.
#pragma once

#include "canon/diagram/flat.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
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

  // Not through <=>, which the compiler may leave as a call in the scans of `pairwise`.
  friend bool operator==(const Code& a, const Code& b) {
    if (a.level != b.level) return false;
    for (int k = 0; k < a.level; ++k) {
      if (a.numbers[k] != b.numbers[k]) return false;
    }
    return true;
  }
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
/// Fields run from the top bit of the first word downwards, and may straddle two words.
/// Checkpoints store these keys, so their layout must not change.
class Packer {
 public:
  /// With `clipped` false, only diagrams of single arrows fit, in fewer bits.
  /// Throws InputError if the size or the level is beyond the limits.
  Packer(int size, int max_level, bool clipped = true);

  int words() const { return words_; }
  void pack(const Code& code, std::uint64_t* key) const;
  /// Throws InputError if no code has this key.
  Code unpack(const std::uint64_t* key) const;

  // For loops that cannot afford a Code. A key holds the level, and then a field for each arrow:
  // (row * size + near) * size + far, and below that the tag if the diagrams may be clipped.

  int field_bits() const { return arrow_bits_; }
  /// Nothing is checked.
  int level(const std::uint64_t* key) const { return int(key[0] >> (64 - level_bits_)); }
  /// Calls visit(field) for each arrow. The level must not be above the packer's.
  template <class Visit>
  void for_each_field(const std::uint64_t* key, Visit visit) const {
    const int bits = arrow_bits_;
    const unsigned mask = (1U << bits) - 1;
    int left = level(key);
    assert(left <= max_level_);
    if (words_ == 1) {
      for (std::uint64_t word = *key << level_bits_; left > 0; --left) {
        word = std::rotl(word, bits);
        visit(unsigned(word) & mask);
      }
      return;
    }
    for (int free = 64 - level_bits_; left > 0; --left) {
      free -= bits;
      std::uint64_t value = 0;
      if (free < 0) {
        value = *key++ << -free;
        free += 64;
      }
      visit(unsigned(value | *key >> free) & mask);
    }
  }
  /// field_of(k) gives the field of arrow k.
  template <class Fields>
  void pack_fields(int level, Fields field_of, std::uint64_t* key) const {
    assert(level <= max_level_);
    const int bits = arrow_bits_;
    if (words_ == 1) {
      std::uint64_t word = level;
      for (int k = 0; k < level; ++k) word = word << bits | field_of(k);
      *key = word << (64 - level_bits_ - level * bits);
      return;
    }
    const std::uint64_t* const end = key + words_;
    int free = 64 - level_bits_;
    std::uint64_t word = std::uint64_t(level) << free;
    for (int k = 0; k < level; ++k) {
      const std::uint64_t value = field_of(k);
      free -= bits;
      if (free < 0) {
        *key++ = word | value >> -free;
        word = 0;
        free += 64;
      }
      word |= value << free;
    }
    for (*key++ = word; key != end; ++key) *key = 0;
  }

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
