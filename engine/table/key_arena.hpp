// Memory for the tables.
#pragma once

#include <array>
#include <atomic>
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

/// Lock-free, append-only storage for keys that are too wide for a slot. Keys lie in segments of
/// doubling size, so they never move.
class KeyArena {
 public:
  explicit KeyArena(int words) : words_(words) {}
  ~KeyArena();
  KeyArena(const KeyArena&) = delete;
  KeyArena& operator=(const KeyArena&) = delete;

  /// Returns the key's index. The caller publishes it to other threads.
  std::uint64_t append(const std::uint64_t* key);
  const std::uint64_t* at(std::uint64_t index) const;

  /// Forgets the keys and keeps the memory. Must not run beside append().
  void clear() { count_.store(0, std::memory_order_relaxed); }
  std::size_t bytes() const { return count_ * words_ * sizeof(std::uint64_t); }

 private:
  int words_;
  std::array<std::atomic<ZeroedWords*>, 40> segments_{};
  alignas(64) std::atomic<std::uint64_t> count_ = 0;
};

}  // namespace krajewski
