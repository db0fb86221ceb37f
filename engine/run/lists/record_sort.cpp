// A radix sort in place, from the first byte on (McIlroy, Bostic and McIlroy's American flag sort).
#include "engine/run/lists/record_sort.hpp"

#include "canon/packing/packer.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace krajewski {
namespace {

/// Below this, comparing is faster.
constexpr std::size_t fewest_to_deal = 48;

/// The records agree in all bytes before `byte`.
template <class Record>
void sort_from(std::size_t byte, std::span<Record> records, const RunControl& control) {
  if (byte == sizeof(Record)) return;
  if (records.size() < fewest_to_deal) return std::sort(records.begin(), records.end());
  const auto digit = [&](const Record& record) {
    return std::uint8_t(record[byte / 8] >> (56 - byte % 8 * 8));
  };
  std::array<std::size_t, 257> starts{};
  for (const Record& record : records) ++starts[digit(record) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  // Each swap puts one record in its place. A sweep does not wait for the record that it gets in
  // exchange, so the loads overlap; the next sweep takes those.
  std::array<std::size_t, 257> next = starts;
  for (std::size_t placed = 0; placed < records.size();) {
    for (std::size_t value = 0; value < 256; ++value) {
      for (std::size_t k = next[value]; k < starts[value + 1]; ++k, ++placed) {
        if (placed % (1 << 16) == 0) control.throw_if_cancelled();
        std::swap(records[k], records[next[digit(records[k])]++]);
      }
    }
  }
  for (std::size_t value = 0; value < 256; ++value) {
    const std::size_t count = starts[value + 1] - starts[value];
    if (count > 1) sort_from(byte + 1, records.subspan(starts[value], count), control);
  }
}

/// Swapping needs the width of a record as a constant.
template <std::size_t Words = 1>
void sort_by_width(std::vector<std::uint64_t>& words, std::size_t width,
                   const RunControl& control) {
  if constexpr (Words < max_key_words) {
    if (width > Words) return sort_by_width<Words + 1>(words, width, control);
  }
  using Record = std::array<std::uint64_t, Words>;
  const std::span records(reinterpret_cast<Record*>(words.data()), words.size() / Words);
  sort_from(0, records, control);
  words.resize((std::unique(records.begin(), records.end()) - records.begin()) * Words);
}

}  // namespace

void sort_records(std::vector<std::uint64_t>& words, std::size_t width, const RunControl& control) {
  sort_by_width(words, width, control);
}

}  // namespace krajewski
