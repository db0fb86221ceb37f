// The normal form of a diagram yields one relabelling of its indices. Models need the whole group,
// and its action on the multiplets: two equal arrows may be swapped, and a corner transposed, with
// no index moved. So this search maps one component after the other, and the indices follow.
#include "engine/models/slots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace krajewski {
namespace {

constexpr std::uint64_t most_mapping_steps = 20'000'000;

class SlotMapSearch {
 public:
  SlotMapSearch(const Slots& from, const Slots& to) : from_(from), to_(to) {
    // Components whose indices are already mapped come first, so that a wrong start ends soon.
    std::vector<int> waiting;
    for (int k = 0; k < std::ssize(from.ends); ++k) {
      if (from.ends[k].centre == k) waiting.push_back(k);
    }
    unsigned touched = 0;
    while (!waiting.empty()) {
      const auto next = std::ranges::max_element(
          waiting, {}, [&](int centre) { return std::popcount(indices_of(centre) & touched); });
      touched |= indices_of(*next);
      order_.push_back(*next);
      waiting.erase(next);
    }
  }

  std::vector<SlotMap> run() && {
    State start;
    for (int i = 0, j = 0; i < from_.size; ++i) {
      if (from_.count[i] > 0) continue;
      while (to_.count[j] > 0) ++j;
      map_index(start, i + 1, ++j);
    }
    for (const int reversal : {1, -1}) {
      reversal_ = reversal;
      map_component(0, start);
    }
    assert(!found_.empty());
    return std::move(found_);
  }

 private:
  struct State {
    SlotMap map;
    unsigned mapped_indices = 0;
    unsigned taken_indices = 0;
    std::uint64_t taken_ends = 0;
  };

  unsigned indices_of(int centre) const {
    unsigned indices = 0;
    for (int k = centre; k <= centre + from_.ends[centre].arrows; ++k) {
      indices |= 1U << from_.ends[k].cell.row | 1U << from_.ends[k].cell.column;
    }
    return indices;
  }

  bool map_index(State& state, int index, int image) const {
    if (state.mapped_indices >> index & 1) return state.map.index[index - 1] == image - 1;
    if (state.taken_indices >> image & 1 || from_.count[index - 1] != to_.count[image - 1]) {
      return false;
    }
    state.mapped_indices |= 1U << index;
    state.taken_indices |= 1U << image;
    state.map.index[index - 1] = std::uint8_t(image - 1);
    return true;
  }

  bool map_end(State& state, int position, int image_position, bool transposed) {
    if (++steps_ > most_mapping_steps) refuse();
    const Slots::End& end = from_.ends[position];
    Slots::End image = to_.ends[image_position];
    if (transposed) {
      std::swap(image.cell.row, image.cell.column);
      std::swap(image.row_slot, image.column_slot);
      if (to_.ko == Ko::six) image.chirality = -image.chirality;
    }
    if (state.taken_ends >> image_position & 1 || image.arrows != end.arrows ||
        image.chirality != reversal_ * end.chirality ||
        !map_index(state, end.cell.row, image.cell.row) ||
        !map_index(state, end.cell.column, image.cell.column)) {
      return false;
    }
    state.taken_ends |= std::uint64_t{1} << image_position;
    state.map.slot[end.row_slot] = std::uint8_t(image.row_slot);
    state.map.slot[end.column_slot] = std::uint8_t(image.column_slot);
    if (transposed && to_.ko == Ko::zero) {
      state.map.toggled |= slot_bit(image.row_slot) | slot_bit(image.column_slot);
    }
    return true;
  }

  void map_component(std::size_t done, const State& state) {
    if (done == order_.size()) {
      if (found_.size() == most_symmetries) refuse();
      return found_.push_back(state.map);
    }
    const int centre = order_[done];
    for (int image = 0; image < std::ssize(to_.ends); ++image) {
      // Either end of a single arrow may serve as its centre.
      if (to_.ends[image].centre != image && to_.ends[image].arrows > 1) continue;
      for (const bool transposed : {false, true}) {
        State next = state;
        if (map_end(next, centre, image, transposed)) {
          map_far_ends(done, centre + 1, to_.ends[image].centre, transposed, next);
        }
      }
    }
  }

  void map_far_ends(std::size_t done, int position, int image_centre, bool transposed,
                    const State& state) {
    const int arrows = to_.ends[image_centre].arrows;
    if (position > order_[done] + arrows) return map_component(done + 1, state);
    for (int image = image_centre; image <= image_centre + arrows; ++image) {
      State next = state;
      if (map_end(next, position, image, transposed)) {
        map_far_ends(done, position + 1, image_centre, transposed, next);
      }
    }
  }

  [[noreturn]] static void refuse() {
    throw InputError(fmt::format(
        "the diagram is too symmetric for its models to be listed: the limit is {} symmetries, "
        "swaps of equal arrows included",
        most_symmetries));
  }

  const Slots& from_;
  const Slots& to_;
  std::vector<int> order_;
  int reversal_ = 1;
  std::uint64_t steps_ = 0;
  std::vector<SlotMap> found_;
};

}  // namespace

Slots::Slots(const Diagram& diagram) : size(diagram.size()), ko(diagram.ko()) {
  int slots = 0;
  const auto new_slot = [&](int index) {
    if (count[index - 1]++ == 0) first[index - 1] = slot_bit(slots);
    all[index - 1] |= slot_bit(slots);
    return slots++;
  };
  ends.reserve(diagram.level() + diagram.components().size());
  masses.reserve(diagram.level());
  for (const auto& [cell, chirality, far_ends] : diagram.components()) {
    const int centre = int(ends.size());
    const int arrows = int(far_ends.size());
    const int row_slot = new_slot(cell.row);
    const int column_slot = new_slot(cell.column);
    ends.push_back({cell, chirality, row_slot, column_slot, centre, arrows});
    for (const Cell far : far_ends) {
      const bool horizontal = far.row == cell.row;
      const int own = new_slot(horizontal ? far.column : far.row);
      masses.push_back({centre, int(ends.size())});
      ends.push_back({far, -chirality, horizontal ? row_slot : own, horizontal ? own : column_slot,
                      centre, arrows});
    }
  }
  assert(slots <= most_slots);
}

std::vector<SlotMap> slot_maps(const Slots& from, const Slots& to) {
  return SlotMapSearch(from, to).run();
}

}  // namespace krajewski
