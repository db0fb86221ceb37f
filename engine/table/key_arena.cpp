#include "engine/table/key_arena.hpp"

#include "engine/table/zeroed_words.hpp"

#include <algorithm>
#include <bit>
#include <memory>

namespace krajewski {
namespace {

constexpr std::uint64_t first_segment_keys = 64;

struct Place {
  explicit Place(std::uint64_t index)
      : segment(std::bit_width(index / first_segment_keys + 1) - 1),
        offset(index + first_segment_keys - (first_segment_keys << segment)) {}

  std::size_t segment;
  std::size_t offset;
};

}  // namespace

KeyArena::~KeyArena() {
  for (auto& segment : segments_) delete segment.load();
}

std::uint64_t KeyArena::append(const std::uint64_t* key) {
  const std::uint64_t index = count_.fetch_add(1, std::memory_order_relaxed);
  const Place place(index);
  ZeroedWords* segment = segments_[place.segment].load(std::memory_order_acquire);
  if (segment == nullptr) {
    auto fresh = std::make_unique<ZeroedWords>((first_segment_keys << place.segment) * words_);
    if (segments_[place.segment].compare_exchange_strong(segment, fresh.get())) {
      segment = fresh.release();
    }
  }
  std::copy_n(key, words_, segment->data() + place.offset * words_);
  return index;
}

const std::uint64_t* KeyArena::at(std::uint64_t index) const {
  const Place place(index);
  return segments_[place.segment].load(std::memory_order_acquire)->data() + place.offset * words_;
}

}  // namespace krajewski
