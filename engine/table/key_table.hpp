// A lock-free set of packed keys that grows as needed. docs/architecture.md argues why it is right.
#pragma once

#include "engine/table/key_arena.hpp"

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>

namespace krajewski {

/// Open addressing with linear probing, xxHash, compare-and-swap and whole-key equality.
/// Any number of threads may insert at once, and ask for slots() and bytes(). The other members
/// must run alone.
class KeyTable {
 public:
  /// For keys of this many 64-bit words. The expected keys fit without growing.
  explicit KeyTable(int words, std::size_t expected = 0);
  ~KeyTable();
  KeyTable(const KeyTable&) = delete;
  KeyTable& operator=(const KeyTable&) = delete;

  /// True for exactly one of all calls with this key. Adds the slots looked at to `probes`.
  bool insert(const std::uint64_t* key, std::uint64_t& probes);
  bool insert(const std::uint64_t* key) {
    std::uint64_t probes = 0;
    return insert(key, probes);
  }
  /// The same for keys that lie end to end, overlapping their cache misses.
  void insert_all(std::span<const std::uint64_t> keys, bool* is_new, std::uint64_t& probes);
  /// Starts to load what an insert of this key will need.
  void prefetch(const std::uint64_t* key) const;

  /// Visits each key once, in no particular order.
  void for_each(const std::function<void(const std::uint64_t*)>& visit);
  void clear();
  std::size_t slots() const;
  std::size_t bytes() const;

 private:
  struct Generation;
  struct Entry;

  /// Finishes growing, and frees the outgrown slots, which a running insert might still read.
  void settle();
  std::uint64_t hash(const std::uint64_t* key) const;
  void prefetch_home(std::uint64_t key_hash) const;
  bool insert_hashed(const std::uint64_t* key, std::uint64_t key_hash, std::uint64_t& probes);
  bool place(Generation* generation, Entry& entry, std::uint64_t& probes);
  void help_to_move(Generation& generation);
  const std::uint64_t* key_of(const std::uint64_t& slot) const;

  int words_;
  std::unique_ptr<Generation> oldest_;
  std::atomic<Generation*> current_;
  std::array<std::atomic<bool>, 2>
      has_marker_key_{};  ///< The keys that look like an empty or a sealed slot.
  KeyArena arena_;
};

}  // namespace krajewski
