#include "canon/packing/packer.hpp"

#include "canon/diagram/validity.hpp"

#include <fmt/core.h>

#include <bit>
#include <stdexcept>

namespace krajewski {
namespace {

constexpr int spare_bits = 2;
/// A product with the rounded reciprocal errs by less than 2^12 / 2^18, which is below 1 / size.
constexpr int reciprocal_bits = 18;

// Fields run from the top bit of the first word downwards, and may straddle two words.

void put(std::uint64_t* key, int position, int bits, std::uint64_t value) {
  const int free = 64 - position % 64 - bits;
  std::uint64_t* word = key + position / 64;
  if (free >= 0) {
    word[0] |= value << free;
  } else {
    word[0] |= value >> -free;
    word[1] = value << (64 + free);
  }
}

int get(const std::uint64_t* key, int position, int bits) {
  const int free = 64 - position % 64 - bits;
  const std::uint64_t* word = key + position / 64;
  const std::uint64_t value =
      free >= 0 ? word[0] >> free : word[0] << -free | word[1] >> (64 + free);
  return int(value & ((1U << bits) - 1));
}

int bits_for(int largest) {
  return int(std::bit_width(unsigned(std::max(largest, 1))));
}

}  // namespace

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
  const auto field = [&](int k) -> std::uint64_t {
    const int number = code.numbers[k];
    const int cells = ((number >> 10) * size_ + (number >> 6 & 15)) * size_ + (number >> 2 & 15);
    return cells << tag_bits_ | (number & 3);
  };
  if (words_ == 1) {
    std::uint64_t word = code.level;
    for (int k = 0; k < code.level; ++k) word = word << arrow_bits_ | field(k);
    key[0] = word << (64 - level_bits_ - code.level * arrow_bits_);
    return;
  }
  std::fill_n(key, words_, 0);
  put(key, 0, level_bits_, code.level);
  for (int k = 0; k < code.level; ++k) {
    put(key, level_bits_ + k * arrow_bits_, arrow_bits_, field(k));
  }
}

Code Packer::unpack(const std::uint64_t* key) const {
  Code code;
  code.level = get(key, 0, level_bits_);
  if (code.level > max_level_) throw InputError("a stored diagram has too many arrows");
  for (int k = 0; k < code.level; ++k) {
    const int field = get(key, level_bits_ + k * arrow_bits_, arrow_bits_);
    const int cells = field >> tag_bits_;
    const int tag = field & ((1 << tag_bits_) - 1);
    if (k == 0 && tag >= Code::horizontal) throw InputError("a stored diagram has no first centre");
    const unsigned pair = cells * reciprocal_ >> reciprocal_bits;
    const unsigned row = pair * reciprocal_ >> reciprocal_bits;
    if (int(row) >= size_) throw InputError("a stored diagram leaves its body");
    code.numbers[k] =
        std::uint16_t(row << 10 | (pair - row * size_) << 6 | (cells - pair * size_) << 2 | tag);
  }
  return code;
}

}  // namespace krajewski
