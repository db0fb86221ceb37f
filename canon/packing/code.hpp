// A diagram as a sorted sequence of small numbers, and that sequence packed into a bitset.
#pragma once

#include "canon/packing/flat.hpp"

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

}  // namespace krajewski
