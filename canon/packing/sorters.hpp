// Two ways to sort the numbers of a code as they come. Sorters compare as their sequences do.
#pragma once

#include <krajewski/diagram.hpp>

#include <algorithm>
#include <array>
#include <cstring>

namespace krajewski {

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

/// Keeps the numbers in one vector register, and adds one without a branch.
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

}  // namespace krajewski
