// How much memory there is, and sizes in bytes as people write them.
#pragma once

#include <atomic>
#include <cstddef>
#include <krajewski/diagram.hpp>
#include <string>
#include <string_view>

namespace krajewski {

/// Reads "512M", "1.5G" or "20GiB", in powers of 1024. Throws InputError.
std::size_t parse_size(std::string_view text);
/// As parse_size() reads it, rounded up to three or four digits.
std::string size_text(std::size_t bytes);

/// What this process can still get: the least of the machine's available memory, the room left in
/// each cgroup around it, and half its resource limits. /proc and /sys are looked for below `root`.
std::size_t available_memory(const std::string& root = "");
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

/// For work that cannot count its bytes: it watches by how much the whole process grows.
class GrowthWatch {
 public:
  GrowthWatch(std::string purpose, std::size_t allowed)
      : purpose_(std::move(purpose)), allowed_(allowed) {}

  /// Any thread may call it after each small step. Throws TooLittleMemory.
  void check() const;

 private:
  std::string purpose_;
  std::size_t allowed_;
  std::size_t start_ = resident_memory();
  mutable std::atomic<unsigned> steps_ = 0;
};

}  // namespace krajewski
