#include "canon/packing/code.hpp"

#include "canon/packing/sorters.hpp"

#include <bit>
#include <numeric>

namespace krajewski {
namespace {

using Number = std::uint16_t;
using Numbers = std::span<const Number>;
constexpr Number tag_mask = 3;

Number number(int row, int near, int far) {
  return Number(row << 10 | near << 6 | far << 2);
}

Number single_number(FlatArrow arrow, const Relabelling& relabelling) {
  const auto& image = relabelling.image;
  const int flip = int(arrow.has(FlatArrow::enters) != relabelling.reverse);
  const int swap = (image[arrow.near] ^ image[arrow.far]) * flip;
  return number(image[arrow.row], image[arrow.near] ^ swap, image[arrow.far] ^ swap);
}

bool less(Numbers a, Numbers b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}

/// Sorts the arrows of each direction, and writes the direction that sorts first horizontally.
template <class Sorter>
void write_star(std::span<const FlatArrow> star, const Relabelling& relabelling, bool flips,
                Number* out) {
  const auto& image = relabelling.image;
  std::array<Sorter, 2> sides;
  for (const FlatArrow a : star) {
    const Number value = number(image[a.row], image[a.near], image[a.far]);
    sides[0].add_if(!a.has(FlatArrow::turned), value);
    sides[1].add_if(a.has(FlatArrow::turned), value);
  }
  const bool turn = sides[1].size() > 0 && sides[1] < sides[0];
  const bool enters = star[0].has(FlatArrow::enters) != (relabelling.reverse != (turn && flips));
  sides[turn].write(out, Code::horizontal);
  sides[!turn].write(out + sides[turn].size(), Code::vertical);
  out[0] = (out[0] & ~tag_mask) | (enters ? Code::starts_entering : Code::starts_leaving);
}

// The single arrows come first, sorted, then the stars, sorted as sequences.
template <class Sorter>
Code encode_with(const Flat& flat, const Relabelling& relabelling) {
  Sorter singles;
  std::uint32_t joined = 0;
  for (int k = flat.level - 1; k >= 0; --k) {
    joined = joined << 1 | unsigned(flat.slots[k].has(FlatArrow::joined));
    singles.add_if((joined & 3) == 0, single_number(flat.slots[k], relabelling));
  }
  Code code;
  code.level = flat.level;
  singles.write(code.numbers.data(), Code::starts_leaving);

  // Each star is written at the end, and then moves forward to its place.
  Number* const numbers = code.numbers.data();
  std::array<int, max_arrows / 2 + 1> starts;
  starts[0] = singles.size();
  for (int stars = 0; joined != 0; ++stars) {
    const int first = std::countr_zero(joined) - 1;
    const int length = std::countr_one(joined >> (first + 1)) + 1;
    joined &= joined + (2U << first);
    write_star<Sorter>(flat.arrows().subspan(first, length), relabelling, flat.ko == Ko::six,
                       numbers + starts[stars]);
    starts[stars + 1] = starts[stars] + length;
    for (int k = stars; k > 0; --k) {
      Number* const before = numbers + starts[k - 1];
      Number* const own = numbers + starts[k];
      if (!less({own, own + length}, {before, own})) break;
      std::rotate(before, own, own + length);
      starts[k] = starts[k - 1] + length;
    }
  }
  return code;
}

}  // namespace

Relabelling Relabelling::identity() {
  Relabelling relabelling{};
  std::iota(relabelling.image.begin(), relabelling.image.end(), std::uint8_t{0});
  return relabelling;
}

Code encode(const Flat& flat, const Relabelling& relabelling) {
  if (flat.level <= LaneSorter::capacity) return encode_with<LaneSorter>(flat, relabelling);
  return encode_plainly(flat, relabelling);
}

Code encode_plainly(const Flat& flat, const Relabelling& relabelling) {
  return encode_with<PlainSorter>(flat, relabelling);
}

Flat decode(const Code& code, int size, Ko ko) {
  Flat flat(size, ko);
  std::uint8_t centre_flag = 0;
  for (int k = 0; k < code.level; ++k) {
    const Number value = code.numbers[k];
    const int tag = value & tag_mask;
    if (tag < Code::horizontal) centre_flag = tag == Code::starts_entering ? FlatArrow::enters : 0;
    std::uint8_t flags = centre_flag;
    if (tag >= Code::horizontal) flags |= FlatArrow::joined;
    if (tag == Code::vertical) flags ^= FlatArrow::turned | (ko == Ko::six ? FlatArrow::enters : 0);
    flat.push({std::uint8_t(value >> 10), std::uint8_t(value >> 6 & 15),
               std::uint8_t(value >> 2 & 15), flags});
  }
  return flat;
}

}  // namespace krajewski
