#include "canon/classes/code.hpp"

#include "canon/diagram/validity.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstring>
#include <numeric>
#include <stdexcept>

namespace krajewski {
namespace {

// Two ways to sort the numbers of a code as they come. Sorters compare as their sequences do.

class PlainSorter {
 public:
  int size() const { return size_; }

  void add_if(bool wanted, std::uint16_t value) {
    if (!wanted) return;
    int place = size_++;
    for (; place > 0 && numbers_[place - 1] > value; --place) numbers_[place] = numbers_[place - 1];
    numbers_[place] = value;
  }

  void write(std::uint16_t* out, std::uint16_t tag) const {
    for (int k = 0; k < size_; ++k) out[k] = numbers_[k] | tag;
  }

  // No number is 0, so the unused places put a sequence before its continuations.
  friend bool operator<(const PlainSorter& a, const PlainSorter& b) {
    return a.numbers_ < b.numbers_;
  }

 private:
  std::array<std::uint16_t, max_arrows> numbers_{};
  int size_ = 0;
};

/// Keeps the numbers in one vector register, and adds one without a branch. It uses the compiler's
/// own vectors, not Highway: every 64-bit processor has this width, so there is nothing to choose
/// at run time. The benchmarks `forms/*/encode` and `encode_plainly` show what it gains.
class LaneSorter {
 public:
  static constexpr int capacity = 8;

  int size() const { return size_; }

  void add_if(bool wanted, std::uint16_t value) {
    const Lanes added = Lanes{} + std::int16_t(value | ((int(wanted) - 1) & unused));
    const Lanes shifted = __builtin_shufflevector(Lanes{}, lanes_, 7, 8, 9, 10, 11, 12, 13, 14);
    const Lanes lower = lanes_ < added ? lanes_ : added;
    lanes_ = lower > shifted ? lower : shifted;
    size_ += int(wanted);
  }

  /// Overwrites `capacity` numbers, whatever the size.
  void write(std::uint16_t* out, std::uint16_t tag) const {
    const Lanes tagged = lanes_ | std::int16_t(tag);
    std::memcpy(out, &tagged, sizeof tagged);
  }

  friend bool operator<(const LaneSorter& a, const LaneSorter& b) {
    for (int k = 0; k < std::min(a.size_, b.size_); ++k) {
      if (a.lanes_[k] != b.lanes_[k]) return a.lanes_[k] < b.lanes_[k];
    }
    return a.size_ < b.size_;
  }

 private:
  using Lanes [[gnu::vector_size(16)]] = std::int16_t;
  static constexpr std::int16_t unused = 0x7fff;

  Lanes lanes_ = Lanes{} + unused;
  int size_ = 0;
};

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

constexpr int spare_bits = 2;
/// A product with the rounded reciprocal errs by less than 2^12 / 2^18, which is below 1 / size.
constexpr int reciprocal_bits = 18;

int bits_for(int largest) {
  return int(std::bit_width(unsigned(std::max(largest, 1))));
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

Diagram tidy(const Diagram& diagram) {
  const Code code = encode(flatten(diagram), Relabelling::identity());
  return unflatten(decode(code, diagram.size(), diagram.ko()));
}

Diagram relabelled(const Diagram& diagram, const Equivalence& equivalence) {
  std::vector<int> indices(diagram.size());
  std::iota(indices.begin(), indices.end(), 1);
  if (!std::ranges::is_permutation(equivalence.image, indices)) {
    throw InputError(fmt::format("the image must hold each of 1 to {} once", diagram.size()));
  }
  Relabelling relabelling{{}, equivalence.reverse};
  for (int k = 0; k < diagram.size(); ++k) relabelling.image[k] = equivalence.image[k] - 1;
  return unflatten(decode(encode(flatten(diagram), relabelling), diagram.size(), diagram.ko()));
}

std::strong_ordering operator<=>(const Diagram& a, const Diagram& b) {
  if (a.size() != b.size()) return a.size() <=> b.size();
  if (a.ko() != b.ko()) return a.ko() <=> b.ko();
  const Relabelling identity = Relabelling::identity();
  const auto by_code = encode(flatten(a), identity) <=> encode(flatten(b), identity);
  return std::is_neq(by_code) ? by_code : a.components() <=> b.components();
}

Packer::Packer(int size, int max_level, bool clipped) : size_(size), max_level_(max_level) {
  check_body(size);
  if (max_level < 0 || max_level > max_arrows) {
    throw InputError(fmt::format("the level must be 0 to {}, not {}", max_arrows, max_level));
  }
  reciprocal_ = (1U << reciprocal_bits) / size + 1;
  level_bits_ = bits_for(max_level);
  tag_bits_ = clipped ? 2 : 0;
  arrow_bits_ = bits_for(size * size * size - 1) + tag_bits_;
  words_ = (level_bits_ + max_level * arrow_bits_ + spare_bits + 63) / 64;
}

void Packer::pack(const Code& code, std::uint64_t* key) const {
  if (code.level > max_level_) throw std::logic_error("the diagram does not fit its key");
  const auto field_of = [&](int k) -> std::uint64_t {
    const int number = code.numbers[k];
    const int cells = ((number >> 10) * size_ + (number >> 6 & 15)) * size_ + (number >> 2 & 15);
    return cells << tag_bits_ | (number & 3);
  };
  pack_fields(code.level, field_of, key);
}

Code Packer::unpack(const std::uint64_t* key) const {
  Code code;
  code.level = level(key);
  if (code.level > max_level_) throw InputError("a stored diagram has too many arrows");
  int k = 0;
  for_each_field(key, [&](unsigned field) {
    const int cells = int(field >> tag_bits_);
    const int tag = int(field) & ((1 << tag_bits_) - 1);
    if (k == 0 && tag >= Code::horizontal) throw InputError("a stored diagram has no first centre");
    const unsigned pair = cells * reciprocal_ >> reciprocal_bits;
    const unsigned row = pair * reciprocal_ >> reciprocal_bits;
    if (int(row) >= size_) throw InputError("a stored diagram leaves its body");
    code.numbers[k++] =
        std::uint16_t(row << 10 | (pair - row * size_) << 6 | (cells - pair * size_) << 2 | tag);
  });
  return code;
}

}  // namespace krajewski
