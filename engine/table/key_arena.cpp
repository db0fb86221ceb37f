#include "engine/table/key_arena.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdlib>
#include <memory>
#include <new>

namespace krajewski {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;
constexpr std::size_t smallest_mapping = std::size_t{128} << 10;

/// One fault for a huge page costs less than those for half of it in small pages.
std::size_t rounded(std::size_t bytes) {
  return bytes < huge_page / 2 ? bytes : std::max(bytes, huge_page);
}

constexpr std::uint64_t first_segment_keys = 64;

struct Place {
  explicit Place(std::uint64_t index)
      : segment(std::bit_width(index / first_segment_keys + 1) - 1),
        offset(index + first_segment_keys - (first_segment_keys << segment)) {}

  std::size_t segment;
  std::size_t offset;
};

}  // namespace

ZeroedWords::ZeroedWords(std::size_t count) : bytes_(rounded(count * sizeof(std::uint64_t))) {
  if (bytes_ < smallest_mapping) {
    block_ = std::calloc(count, sizeof(std::uint64_t));
    if (block_ == nullptr) throw std::bad_alloc();
    words_ = static_cast<std::uint64_t*>(block_);
    return;
  }
  std::size_t space = bytes_ + huge_page;  // Room to start at a huge page's border.
  block_ = mmap(nullptr, space, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block_ == MAP_FAILED) throw std::bad_alloc();
  void* start = block_;
  words_ = static_cast<std::uint64_t*>(std::align(huge_page, bytes_, start, space));
#ifdef MADV_HUGEPAGE
  madvise(words_, bytes_, MADV_HUGEPAGE);
#endif
#ifdef MADV_POPULATE_WRITE
  // A slot is read before it is written, so each small page would fault twice.
  if (bytes_ < huge_page) madvise(words_, bytes_, MADV_POPULATE_WRITE);
#endif
}

ZeroedWords::~ZeroedWords() {
  if (bytes_ < smallest_mapping) {
    std::free(block_);
  } else {
    munmap(block_, bytes_ + huge_page);
  }
}

KeyArena::~KeyArena() {
  for (auto& segment : segments_) delete segment.load();
}

std::uint64_t KeyArena::append(const std::uint64_t* key) {
  const std::uint64_t index = count_.fetch_add(1, std::memory_order_relaxed);
  const Place place(index);
  assert(place.segment < segments_.size());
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
