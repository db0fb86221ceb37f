// Sorts packed records, in memory or on disk.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/file.hpp"

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace krajewski {

/// On this thread, oneTBB is not called, so the caller may hold a lock.
enum class SortOn : std::uint8_t { this_thread, all_threads };

/// Sorts records of `width` words in place, word by word, and keeps each once. Throws Cancelled.
void sort_records(std::vector<std::uint64_t>& words, std::size_t width, const RunControl& control,
                  SortOn threads = SortOn::this_thread);

using BlockVisitor = std::function<void(std::span<const std::uint64_t> records)>;

/// Sorted stretches of records in a temporary file, and their external merge.
class Spill {
 public:
  /// For records of this many words.
  explicit Spill(int words) : words_(words) {}

  std::size_t size() const { return length_ / words_; }
  /// The records must be sorted, and none repeated.
  void add_stretch(std::span<const std::uint64_t> records);
  /// Leaves one stretch, with no record repeated. Its buffers take about control.list_bytes.
  void merge(const RunControl& control);
  void read(std::size_t first, std::span<std::uint64_t> records) const;
  /// Visits stretch after stretch.
  void for_each_block(const BlockVisitor& visit) const;

 private:
  /// Where it lies in the file, in words.
  struct Stretch {
    std::uint64_t begin;
    std::uint64_t end;
  };
  class Reader;

  void append(std::span<const std::uint64_t> records);
  void merge_into(Spill& merged, std::span<const Stretch> stretches,
                  const RunControl& control) const;

  int words_;
  std::unique_ptr<File> file_ = std::make_unique<File>(File::scratch());
  std::uint64_t length_ = 0;
  std::vector<Stretch> stretches_;
};

}  // namespace krajewski
