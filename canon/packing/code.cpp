#include "canon/packing/code.hpp"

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
  const bool flip = arrow.has(FlatArrow::enters) != relabelling.reverse;
  return number(image[arrow.row], image[flip ? arrow.far : arrow.near],
                image[flip ? arrow.near : arrow.far]);
}

/// Puts `value` into the sorted numbers before `count`, without a branch that could mispredict.
void insert_sorted(Number* numbers, int count, Number value) {
  for (int k = 0; k < count; ++k) {
    const Number larger = std::max(numbers[k], value);
    numbers[k] = std::min(numbers[k], value);
    value = larger;
  }
  numbers[count] = value;
}

bool less(Numbers a, Numbers b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}

/// Sorts the arrows of each direction, and writes the direction that sorts first horizontally.
void write_star(std::span<const FlatArrow> star, const Relabelling& relabelling, Number* out) {
  const auto& image = relabelling.image;
  std::array<std::array<Number, max_arrows>, 2> sides;
  std::array<std::size_t, 2> counts{};
  std::array<bool, 2> enters{};
  for (const FlatArrow a : star) {
    const int side = a.has(FlatArrow::turned) ? 1 : 0;
    insert_sorted(sides[side].data(), int(counts[side]++),
                  number(image[a.row], image[a.near], image[a.far]));
    enters[side] = a.has(FlatArrow::enters) != relabelling.reverse;
  }
  const auto side = [&](int which) { return Numbers(sides[which].data(), counts[which]); };
  const int first = counts[1] > 0 && less(side(1), side(0)) ? 1 : 0;
  Number* next = out;
  for (const Number value : side(first)) *next++ = value | Code::horizontal;
  for (const Number value : side(1 - first)) *next++ = value | Code::vertical;
  out[0] = sides[first][0] | (enters[first] ? Code::starts_entering : Code::starts_leaving);
}

}  // namespace

Relabelling Relabelling::identity() {
  Relabelling relabelling{};
  std::iota(relabelling.image.begin(), relabelling.image.end(), std::uint8_t{0});
  return relabelling;
}

// The single arrows come first, sorted, then the stars, sorted as sequences.
Code encode(const Flat& flat, const Relabelling& relabelling) {
  Code code;
  code.level = flat.level;
  int singles = 0;
  int stars = 0;
  std::array<Number, max_arrows> written;
  std::array<std::pair<std::uint8_t, std::uint8_t>, max_arrows / 2> order;
  const auto star = [&](std::pair<int, int> range) {
    return Numbers(written.data() + range.first, written.data() + range.second);
  };
  for (int first = 0, end = 0; first < flat.level; first = end) {
    end = flat.component_end(first);
    if (end == first + 1) {
      insert_sorted(code.numbers.data(), singles++, single_number(flat.slots[first], relabelling));
      continue;
    }
    write_star(flat.arrows().subspan(first, end - first), relabelling, &written[first]);
    int place = stars++;
    for (; place > 0 && less(star({first, end}), star(order[place - 1])); --place) {
      order[place] = order[place - 1];
    }
    order[place] = {std::uint8_t(first), std::uint8_t(end)};
  }
  for (int k = 0, next = singles; k < stars; ++k) {
    for (const Number value : star(order[k])) code.numbers[next++] = value;
  }
  return code;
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
