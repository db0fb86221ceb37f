// Ten million different keys into a container that starts empty, so growing is part of the time.
// All hash with XXH3, and freeing is timed for none.
#include "bench/suites/suites.hpp"
#include "engine/table/key_table.hpp"

#include <benchmark/benchmark.h>
#include <tbb/concurrent_hash_map.h>
#include <tbb/concurrent_unordered_set.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <atomic>
#include <random>
#include <thread>
#include <variant>

namespace krajewski::bench {
namespace {

using Key = std::uint64_t;
using Keys = std::span<const Key>;
constexpr std::size_t key_count = 10'000'000;

struct Hash {
  std::size_t operator()(Key key) const { return hash(key); }
  static std::size_t hash(Key key) { return XXH3_64bits(&key, sizeof key); }
  static bool equal(Key a, Key b) { return a == b; }
};

/// Each thread counts what it asks of oneTBB's allocator, whose own overhead is left out.
thread_local std::int64_t allocated_bytes = 0;

template <class T>
struct CountingAllocator : tbb::tbb_allocator<T> {
  CountingAllocator() = default;
  template <class Other>
  CountingAllocator(const CountingAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    allocated_bytes += std::int64_t(count * size);
    return tbb::tbb_allocator<T>::allocate(count);
  }
  void deallocate(T* block, std::size_t count) {
    allocated_bytes -= std::int64_t(count * size);
    tbb::tbb_allocator<T>::deallocate(block, count);
  }

  static constexpr std::size_t size = sizeof(std::array<T, 1>);
};

struct HashMap {
  using Entry = std::pair<const Key, std::monostate>;
  void insert(Keys keys) {
    for (const Key key : keys) map.insert({key, {}});
  }
  tbb::concurrent_hash_map<Key, std::monostate, Hash, CountingAllocator<Entry>> map;
};

struct UnorderedSet {
  void insert(Keys keys) {
    for (const Key key : keys) set.insert(key);
  }
  tbb::concurrent_unordered_set<Key, Hash, std::equal_to<>, CountingAllocator<Key>> set;
};

struct OneByOne {
  void insert(Keys keys) {
    for (const Key& key : keys) table.insert(&key);
  }
  KeyTable table{1};
};

struct Batched {
  void insert(Keys keys) {
    std::array<bool, 32> is_new;  // The nets' largest batch.
    std::uint64_t probes = 0;
    for (std::size_t k = 0; k < keys.size(); k += is_new.size()) {
      table.insert_all(keys.subspan(k, std::min(is_new.size(), keys.size() - k)), is_new.data(),
                       probes);
    }
  }
  KeyTable table{1};
};

Keys all_keys() {
  static const std::vector<Key> keys = [] {
    std::vector<Key> random(key_count);
    std::ranges::generate(random, std::mt19937_64(2005));
    return random;
  }();
  return keys;
}

template <class Container>
void fill(benchmark::State& state, std::size_t threads) {
  const Keys keys = all_keys();
  std::unique_ptr<Container> container;
  std::atomic<std::int64_t> bytes = 0;
  while (state.KeepRunning()) {
    container = std::make_unique<Container>();
    std::vector<std::jthread> workers(threads);
    for (std::size_t k = 0; k < threads; ++k) {
      workers[k] = std::jthread([&, k] {
        container->insert(keys.subspan(k * key_count / threads, key_count / threads));
        bytes += allocated_bytes;
      });
    }
  }
  if constexpr (requires { container->table; }) bytes += std::int64_t(container->table.bytes());
  state.SetItemsProcessed(key_count);
  state.counters["bytes_per_entry"] = double(bytes) / key_count;
}

}  // namespace

void register_tables() {
  for (const std::size_t threads : {1, 2}) {
    for (const auto& [contender, run] : {std::pair{"lock_free", &fill<OneByOne>},
                                         {"lock_free_batched", &fill<Batched>},
                                         {"concurrent_hash_map", &fill<HashMap>},
                                         {"concurrent_unordered_set", &fill<UnorderedSet>}}) {
      const std::string name = "tables/threads_" + std::to_string(threads) + '/' + contender;
      benchmark::RegisterBenchmark(name.c_str(), run, threads)
          ->Iterations(1)
          ->UseRealTime()
          ->Unit(benchmark::kMillisecond);
    }
  }
}

}  // namespace krajewski::bench
