// The normal forms of many clippings at once. A list needs one for each class, and finding them one
// by one with find_normal_form, the reference, would take most of the run.
#pragma once

#include "canon/classes/code.hpp"
#include "engine/nets/clip/clippings.hpp"

#include <bit>
#include <cassert>

namespace krajewski {

/// Clippings of one body and level, laid out so that each takes one vector lane.
struct ClippingBatch {
  static constexpr std::size_t capacity = 64;  ///< A multiple of every vector length.
  static constexpr int largest_body = 8;       ///< An index takes three bits,
  static constexpr int highest_level = 8;      ///< and a set of pairs 28.
  using Lanes = std::array<std::uint32_t, capacity>;

  ClippingBatch(int body_size, Ko ko_dimension) : size(body_size), ko(ko_dimension) {}

  /// Whether vector code is in use, and can take the clippings of such a diagram.
  static bool takes(int size, int level);

  /// `spare_bits` go into the lowest two bits of the key.
  void add(const Flat& main, const Clipping& clipping, unsigned spare_bits) {
    assert(count < capacity && main.level == level && level <= highest_level);
    const std::size_t lane = count++;
    for (int k = 0; k < highest_level; ++k) {
      if (k < main.level) arrows[k][lane] = std::bit_cast<std::uint32_t>(main.slots[k]);
    }
    parallel[lane] = std::uint32_t(clipping.at_tails | clipping.at_heads);
    crossed[lane] = std::uint32_t(clipping.crossed);
    centred_at_heads[lane] = clipping.centred_at_heads;
    clip_levels[lane] = clipping.clip_level;
    spare[lane] = spare_bits;
  }

  alignas(64) std::array<Lanes, highest_level> arrows{};
  alignas(64) Lanes parallel{};
  alignas(64) Lanes crossed{};
  alignas(64) Lanes centred_at_heads{};
  alignas(64) Lanes clip_levels{};
  Lanes spare{};
  std::size_t count = 0;
  int size;
  Ko ko;
  int level = 0;
};

/// Writes the key of each clipping's normal form, one after the other. The packer is one for
/// clipped diagrams.
void pack_normal_forms(const ClippingBatch& batch, const Packer& packer, std::uint64_t* keys);

}  // namespace krajewski
