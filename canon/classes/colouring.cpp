// Colour refinement: indices of one colour are told apart by the colours that their arrows lead to.
// Each index sums a scrambled value for each of its arrows, so no list needs to be sorted.
#include "canon/classes/colouring.hpp"

#include <bit>
#include <cassert>

namespace krajewski {

Colouring::Colouring(const Flat& flat, bool reverse)
    : relabelling_{{}, reverse}, size_(flat.size), cell_starts_(1) {
  const unsigned untouched = ~touched_indices(flat) & ((1U << size_) - 1);
  int colour = size_;
  for (unsigned rest = untouched; rest != 0; rest &= rest - 1) {
    relabelling_.image[std::countr_zero(rest)] = std::uint8_t(--colour);
    cell_starts_ |= 1U << colour;
  }
}

bool Colouring::split(const Weights& weights) {
  Weights keys;
  for (int k = 0; k < size_; ++k) {
    keys[k] = std::uint64_t(relabelling_.image[k]) << 60 | weights[k] >> 4;
  }
  const unsigned before = cell_starts_;
  for (int k = 0; k < size_; ++k) {
    int colour = 0;
    for (int other = 0; other < size_; ++other) colour += keys[other] < keys[k] ? 1 : 0;
    relabelling_.image[k] = std::uint8_t(colour);
    cell_starts_ |= 1U << colour;
  }
  return cell_starts_ != before;
}

Colouring::Weights Colouring::arrow_weights(const Flat& flat) const {
  const auto& colour = relabelling_.image;
  Weights weights{};
  const auto signature_of = [&](FlatArrow a, unsigned kind) {
    return signature(colour[a.row] | colour[a.near] << 4 | colour[a.far] << 8, a.row == a.near,
                     a.row == a.far, kind);
  };
  const auto spread = [&](FlatArrow a, std::uint64_t value) {
    const auto shares = weight_shares(value);
    weights[a.row] += shares[0];
    weights[a.near] += shares[1];
    weights[a.far] += shares[2];
  };

  for (int first = 0, end = 0; first < flat.level; first = end) {
    end = flat.component_end(first);
    if (end == first + 1) {
      FlatArrow arrow = flat.slots[first];
      arrow.flags ^= relabelling_.reverse ? FlatArrow::enters : 0;
      arrow = from_tail(arrow);
      spread(arrow, signature_of(arrow, 0));
      continue;
    }
    std::array<std::uint64_t, max_arrows> own;
    std::array<std::uint64_t, 2> sides{};
    for (int k = first; k < end; ++k) {
      const FlatArrow arrow = flat.slots[k];
      own[k] = signature_of(arrow, arrow.has(FlatArrow::enters) != relabelling_.reverse ? 2 : 1);
      sides[arrow.has(FlatArrow::turned) ? 1 : 0] += own[k];
    }
    for (int k = first; k < end; ++k) {
      const int side = flat.slots[k].has(FlatArrow::turned) ? 1 : 0;
      spread(flat.slots[k], value_in_star(own[k], sides[side], sides[1 - side]));
    }
  }
  return weights;
}

void Colouring::refine(const Flat& flat) {
  bool changed = true;
  while (changed && !is_discrete()) changed = split(arrow_weights(flat));
}

void Colouring::single_out(int index) {
  const int colour = relabelling_.image[index];
  for (int k = 0; k < size_; ++k) {
    if (k != index && relabelling_.image[k] == colour) ++relabelling_.image[k];
  }
  cell_starts_ |= 2U << colour;
}

unsigned Colouring::first_tie() const {
  assert(!is_discrete());
  const int colour = std::countr_one(cell_starts_) - 1;
  unsigned cell = 0;
  for (int k = 0; k < size_; ++k) cell |= unsigned(relabelling_.image[k] == colour) << k;
  return cell;
}

std::uint64_t Colouring::orderings() const {
  std::uint64_t product = 1;
  for (int colour = 0, in_cell = 0; colour < size_; ++colour) {
    in_cell = (cell_starts_ >> colour & 1) != 0 ? 1 : in_cell + 1;
    product *= in_cell;
  }
  return product;
}

}  // namespace krajewski
