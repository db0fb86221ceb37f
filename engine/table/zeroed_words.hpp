// Memory for the tables.
#pragma once

#include <cstddef>
#include <cstdint>

namespace krajewski {

/// Words that start as 0. Large blocks come straight from the kernel, in huge pages where it has
/// them: they cost nothing until touched, go back when freed, and spare the TLB.
class ZeroedWords {
 public:
  explicit ZeroedWords(std::size_t count);
  ~ZeroedWords();
  ZeroedWords(const ZeroedWords&) = delete;
  ZeroedWords& operator=(const ZeroedWords&) = delete;

  std::uint64_t* data() const { return words_; }
  std::size_t bytes() const { return bytes_; }

 private:
  std::size_t bytes_;
  void* block_;
  std::uint64_t* words_;
};

}  // namespace krajewski
