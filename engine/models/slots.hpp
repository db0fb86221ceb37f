// The places of a diagram where a model may put a '*', and the symmetries that permute them.
#pragma once

#include "engine/models/model.hpp"

#include <bit>

namespace krajewski {

/// One bit for each slot. The first slot is the highest, so words compare as the lists are sorted.
__extension__ using SlotSet = unsigned __int128;

inline constexpr int most_slots = 3 * max_arrows;
inline constexpr std::size_t most_symmetries = 100'000;

inline SlotSet slot_bit(int slot) {
  return SlotSet{1} << (most_slots - 1 - slot);
}

template <class Visit>
void for_each_slot(SlotSet word, Visit visit) {
  for (const int shift : {0, 64}) {
    for (auto half = std::uint64_t(word >> shift); half != 0; half &= half - 1) {
      visit(most_slots - 1 - shift - std::countr_zero(half));
    }
  }
}

/// A diagram's multiplets and masses. A slot is a row or a column that can have a '*' of its own:
/// both of a centre, and of a far end the one that it does not share with its centre.
struct Slots {
  explicit Slots(const Diagram& diagram);

  struct End {
    Cell cell;
    int chirality;
    int row_slot;
    int column_slot;
    int centre;  ///< The position of its component's centre, after which the far ends follow.
    int arrows;  ///< Of its component.
  };

  Factor row_of(const End& end, SlotSet asterisks) const {
    return {end.cell.row, (asterisks & slot_bit(end.row_slot)) != 0};
  }
  Factor column_of(const End& end, SlotSet asterisks) const {
    return {end.cell.column, (asterisks & slot_bit(end.column_slot)) != 0};
  }
  /// Conjugates summands so that the first slot of each has no '*'. That gives the least word.
  SlotSet least_conjugate(SlotSet asterisks) const {
    for (int i = 0; i < size; ++i) {
      if (asterisks & first[i]) asterisks ^= all[i];
    }
    return asterisks;
  }

  int size;
  Ko ko;
  std::vector<End> ends;
  std::vector<Mass> masses;
  // For each index, from 0.
  std::array<SlotSet, max_body> all = {};
  std::array<SlotSet, max_body> first = {};
  std::array<int, max_body> count = {};
};

/// Steps of "the same" that take a diagram to another, or to itself.
struct SlotMap {
  std::array<std::uint8_t, max_body> index = {};
  std::array<std::uint8_t, most_slots> slot = {};
  SlotSet toggled = 0;  ///< The images of the components that KO-dimension 0 transposes.

  /// `complex` holds the images of the slots that lie on complex summands.
  SlotSet image(SlotSet asterisks, SlotSet complex) const {
    SlotSet result = toggled & complex;
    for_each_slot(asterisks, [&](int from) { result ^= slot_bit(slot[from]); });
    return result;
  }
};

/// All maps between two equivalent diagrams, except that untouched indices keep their order.
/// Throws InputError if there are more than most_symmetries.
std::vector<SlotMap> slot_maps(const Slots& from, const Slots& to);

}  // namespace krajewski
