// Open addressing that grows without locks, after Cliff Click's non-blocking hash table (2007).
//
// A slot is empty, sealed, or holds an entry for good. A one-word key is its own entry; a wider key
// lies in the arena, and its entry is its index there below the top bits of its hash.
//
// To grow, the table chains a larger generation to the full one. From then on, whoever meets an
// empty slot in the old generation seals it and goes on to the new one. So a key is either found
// before the seal, or can never enter the old generation. Threads move the old entries over, a
// chunk at a time, and nobody waits for anybody.
#include "engine/table/key_table.hpp"

#include "engine/table/key_arena.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <cassert>

namespace krajewski {
namespace {

constexpr std::uint64_t empty = 0;
constexpr std::uint64_t sealed = ~std::uint64_t{0};
constexpr std::uint64_t index_mask = (std::uint64_t{1} << 40) - 1;
constexpr int first_bits = 6;
constexpr std::size_t chunk_slots = 1024;

using Slot = std::atomic_ref<std::uint64_t>;
static_assert(Slot::is_always_lock_free);

}  // namespace

struct KeyTable::Generation {
  explicit Generation(int log_slots)
      : bits(log_slots),
        slots(std::size_t{1} << bits),
        sample_mask(bits > 14 ? 63 : 0),
        memory(slots) {}
  ~Generation() { delete next.load(); }
  Generation(const Generation&) = delete;
  Generation& operator=(const Generation&) = delete;

  /// The top bits choose the slot, so that moving entries in order writes in order too.
  std::size_t home(std::uint64_t key_hash) const { return key_hash >> (64 - bits); }
  std::size_t chunks() const { return (slots + chunk_slots - 1) / chunk_slots; }

  /// A large generation counts a sample of its keys, so that threads rarely share a write.
  void count(std::uint64_t key_hash) {
    if ((key_hash & sample_mask) != 0) return;
    const std::size_t keys = (counted.fetch_add(1, std::memory_order_relaxed) + 1);
    if (keys * (sample_mask + 1) > slots / 8 * 5) successor();
  }

  Generation* successor() {
    Generation* larger = next.load(std::memory_order_acquire);
    if (larger != nullptr) return larger;
    auto fresh = std::make_unique<Generation>(bits + (bits < 22 ? 2 : 1));
    return next.compare_exchange_strong(larger, fresh.get()) ? fresh.release() : larger;
  }

  const int bits;
  const std::size_t slots;
  const std::uint64_t sample_mask;
  const ZeroedWords memory;
  std::atomic<Generation*> next = nullptr;
  alignas(64) std::atomic<std::size_t> counted = 0;
  std::atomic<std::size_t> chunks_claimed = 0;
  std::atomic<std::size_t> chunks_moved = 0;
};

struct KeyTable::Entry {
  const std::uint64_t* key;
  std::uint64_t hash;
  std::uint64_t value;  ///< What goes in the slot; `empty` until a wide key has been stored.
};

KeyTable::KeyTable(int words, std::size_t expected)
    : words_(words),
      oldest_(std::make_unique<Generation>(
          std::max(first_bits, int(std::bit_width(expected / 4 * 7))))),
      current_(oldest_.get()),
      arena_(words) {
  assert(words >= 1);
}

KeyTable::~KeyTable() = default;

inline std::uint64_t KeyTable::hash(const std::uint64_t* key) const {
  // The constant length lets xxHash inline its shortest path.
  return words_ == 1 ? XXH3_64bits(key, sizeof *key) : XXH3_64bits(key, words_ * sizeof *key);
}

inline const std::uint64_t* KeyTable::key_of(const std::uint64_t& slot) const {
  return words_ == 1 ? &slot : arena_.at((slot & index_mask) - 1);
}

inline bool KeyTable::place(Generation* generation, Entry& entry, std::uint64_t& probes) {
  const auto holds_key = [&](std::uint64_t seen) {
    if (words_ == 1) return seen == entry.value;
    return (seen ^ entry.hash) <= index_mask &&
           std::equal(entry.key, entry.key + words_, key_of(seen));
  };
  for (;; generation = generation->successor()) {
    std::size_t position = generation->home(entry.hash);
    for (std::size_t left = generation->slots; left > 0; --left) {
      const Slot slot(generation->memory.data()[position]);
      ++probes;
      std::uint64_t seen = slot.load(std::memory_order_acquire);
      if (seen == empty) {
        if (generation->next.load(std::memory_order_relaxed) != nullptr) {
          if (slot.compare_exchange_strong(seen, sealed)) break;
        } else {
          if (entry.value == empty) {
            entry.value = (entry.hash & ~index_mask) | (arena_.append(entry.key) + 1);
          }
          assert(entry.value != empty && entry.value != sealed);
          if (slot.compare_exchange_strong(seen, entry.value)) {
            generation->count(entry.hash);
            return true;
          }
        }
      }
      if (seen == sealed) break;
      if (holds_key(seen)) return false;
      position = (position + 1) & (generation->slots - 1);
    }
  }
}

void KeyTable::help_to_move(Generation& generation) {
  if (generation.chunks_claimed.load(std::memory_order_relaxed) < generation.chunks()) {
    const std::size_t chunk = generation.chunks_claimed.fetch_add(1);
    if (chunk >= generation.chunks()) return;
    Generation* larger = generation.successor();
    const std::size_t end = std::min((chunk + 1) * chunk_slots, generation.slots);
    std::uint64_t probes = 0;
    for (std::size_t position = chunk * chunk_slots; position < end; ++position) {
      const Slot slot(generation.memory.data()[position]);
      std::uint64_t seen = slot.load(std::memory_order_acquire);
      if (seen == empty && slot.compare_exchange_strong(seen, sealed)) continue;
      if (seen == sealed) continue;
      Entry entry{key_of(seen), hash(key_of(seen)), seen};
      place(larger, entry, probes);
    }
    generation.chunks_moved.fetch_add(1);
  }
  if (generation.chunks_moved.load() == generation.chunks()) {
    Generation* expected = &generation;
    current_.compare_exchange_strong(expected, generation.next.load());
  }
}

inline bool KeyTable::insert_hashed(const std::uint64_t* key, std::uint64_t key_hash,
                                    std::uint64_t& probes) {
  if (words_ == 1 && (*key == empty || *key == sealed)) {
    return !has_marker_key_[*key & 1].exchange(true);
  }
  Generation* generation = current_.load(std::memory_order_acquire);
  if (generation->next.load(std::memory_order_relaxed) != nullptr) help_to_move(*generation);
  Entry entry{key, key_hash, words_ == 1 ? *key : empty};
  return place(generation, entry, probes);
}

bool KeyTable::insert(const std::uint64_t* key, std::uint64_t& probes) {
  return insert_hashed(key, hash(key), probes);
}

inline void KeyTable::prefetch_home(std::uint64_t key_hash) const {
  const Generation* generation = current_.load(std::memory_order_acquire);
  __builtin_prefetch(generation->memory.data() + generation->home(key_hash), 1);
}

void KeyTable::prefetch(const std::uint64_t* key) const {
  prefetch_home(hash(key));
}

void KeyTable::insert_all(std::span<const std::uint64_t> keys, bool* is_new,
                          std::uint64_t& probes) {
  constexpr std::size_t ahead = 16;
  std::array<std::uint64_t, ahead> hashes;
  assert(keys.size() % words_ == 0);
  const std::size_t count = keys.size() / words_;
  const auto announce = [&](std::size_t k) {
    prefetch_home(hashes[k % ahead] = hash(&keys[k * words_]));
  };
  for (std::size_t k = 0; k < std::min(count, ahead); ++k) announce(k);
  for (std::size_t k = 0; k < count; ++k) {
    is_new[k] = insert_hashed(&keys[k * words_], hashes[k % ahead], probes);
    if (k + ahead < count) announce(k + ahead);
  }
}

void KeyTable::settle() {
  while (current_.load()->next.load() != nullptr) help_to_move(*current_.load());
  while (oldest_.get() != current_.load()) oldest_.reset(oldest_->next.exchange(nullptr));
  assert(oldest_->next.load() == nullptr);
}

void KeyTable::for_each(const std::function<void(const std::uint64_t*)>& visit) {
  settle();
  for (const std::uint64_t marker : {empty, sealed}) {
    if (has_marker_key_[marker & 1]) visit(&marker);
  }
  for (const std::uint64_t& slot : std::span(oldest_->memory.data(), oldest_->slots)) {
    assert(slot != sealed);  // Only an outgrown generation has seals.
    if (slot != empty) visit(key_of(slot));
  }
}

void KeyTable::clear() {
  // A table that was well used keeps its size, as the next use is likely to be similar.
  const auto keys = [](const Generation& own) { return own.counted * (own.sample_mask + 1); };
  if (oldest_->next.load(std::memory_order_relaxed) != nullptr) settle();
  if (oldest_->bits == first_bits || keys(*oldest_) >= oldest_->slots / 16) {
    std::fill_n(oldest_->memory.data(), oldest_->slots, empty);
    oldest_->counted.store(0, std::memory_order_relaxed);
  } else {
    oldest_ = std::make_unique<Generation>(first_bits);
    current_ = oldest_.get();
  }
  arena_.clear();
  for (auto& flag : has_marker_key_) flag.store(false, std::memory_order_relaxed);
}

std::size_t KeyTable::slots() const {
  const Generation* newest = current_.load();
  while (newest->next.load() != nullptr) newest = newest->next.load();
  return newest->slots;
}

std::size_t KeyTable::bytes() const {
  std::size_t total = arena_.bytes();
  for (const Generation* each = oldest_.get(); each != nullptr; each = each->next.load()) {
    total += each->memory.bytes();
  }
  return total;
}

}  // namespace krajewski
