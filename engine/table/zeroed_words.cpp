#include "engine/table/zeroed_words.hpp"

#include <sys/mman.h>

#include <algorithm>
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

}  // namespace krajewski
