// How much memory there is, and sizes in bytes as people write them.
#pragma once

#include <krajewski/run.hpp>

#include <atomic>
#include <cstddef>
#include <string>
#include <string_view>

namespace krajewski {

/// As parse_size() reads it, rounded up to three or four digits.
std::string size_text(std::size_t bytes);

/// What this process can still get: the least of the machine's available memory, the room left in
/// each cgroup around it, and half of free_addresses(). /proc and /sys are looked for below `root`.
std::size_t available_memory(const std::string& root = "");
/// What `ulimit -v` and `ulimit -d` still let this process map.
std::size_t free_addresses();
/// The cap of a run that was given none. It leaves some room for others.
std::size_t default_memory();
/// What this process holds now; 0 where the system does not tell.
std::size_t resident_memory();

/// More passes cannot help. Both sizes are in the terms of RunControl::memory_bytes.
class TooLittleMemory : public RunError {
 public:
  TooLittleMemory(std::string_view purpose, std::size_t allowed, std::size_t needed);
  std::size_t needed() const { return needed_; }

 private:
  std::size_t needed_;
};

/// Counts what one piece of a run keeps. The size of the process would not do, since a program that
/// calls the library may grow meanwhile for reasons of its own.
class MemoryBudget {
 public:
  MemoryBudget(std::string purpose, std::size_t allowed)
      : purpose_(std::move(purpose)), allowed_(allowed) {}

  /// Any thread may call it. Throws TooLittleMemory once the sum is more than allowed.
  void add(std::size_t bytes) const {
    if (const std::size_t sum = taken_ += bytes; sum > allowed_) {
      throw TooLittleMemory(purpose_, allowed_, sum);
    }
  }

 private:
  std::string purpose_;
  std::size_t allowed_;
  mutable std::atomic<std::size_t> taken_ = 0;
};

}  // namespace krajewski
