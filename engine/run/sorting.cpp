// Radix sorts. A long run of records is dealt out in place by its leading bits (McIlroy, Bostic and
// McIlroy's American flag sort), until a part fits into the cache. That is sorted from the lowest
// digit up, through a small buffer, which takes no branch that is hard to predict.
#include "engine/run/sorting.hpp"

#include "canon/classes/code.hpp"
#include "engine/run/threads.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <queue>
#include <span>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t fewest_to_share = 1 << 18;

template <class Record>
class RadixSort {
 public:
  RadixSort(const RunControl& control, SortOn threads) : control_(control), threads_(threads) {}

  void sort(std::span<Record> records) {
    if (records.size() < fewest_to_deal) return std::sort(records.begin(), records.end());
    control_.throw_if_cancelled();
    for (std::size_t word = 0; word < records[0].size(); ++word) {
      std::uint64_t differences = 0;
      for (const Record& record : records) differences |= record[word] ^ records[0][word];
      if (differences == 0) continue;
      const Bits bits{word, std::countl_zero(differences)};
      if (records.size_bytes() > cache_bytes) return deal_in_place(records, bits);
      return records.size() < 2000 ? sort_in_cache<8>(records, bits)
                                   : sort_in_cache<11>(records, bits);
    }
  }

 private:
  static constexpr std::size_t fewest_to_deal = 48;  ///< Below this, comparing is faster.
  static constexpr std::size_t cache_bytes = 1 << 18;

  /// One word of a record, from the first bit on in which the records differ.
  struct Bits {
    std::size_t word;
    int skipped;
    std::uint64_t first(int count, const Record& record) const {
      return record[word] << skipped >> (64 - count);
    }
  };

  void deal_in_place(std::span<Record> records, Bits bits) {
    constexpr int width = 12;
    constexpr std::size_t ahead = 128 / sizeof(Record);
    constexpr std::size_t values = 1 << width;
    std::vector<std::size_t> starts(values + 1);
    for (const Record& record : records) ++starts[bits.first(width, record) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());

    // Each swap puts one record in its place. A sweep does not wait for the record that it gets in
    // exchange, so the loads overlap; the next sweep takes those.
    std::vector<std::size_t> next = starts;
    for (std::size_t placed = 0; placed < records.size();) {
      for (std::size_t value = 0; value < values; ++value) {
        for (std::size_t k = next[value], end = starts[value + 1]; k < end; ++k, ++placed) {
          if (placed % (1 << 16) == 0) control_.throw_if_cancelled();
          const std::size_t place = next[bits.first(width, records[k])]++;
          __builtin_prefetch(&records[std::min(place + ahead, records.size() - 1)], 1);
          std::swap(records[k], records[place]);
        }
      }
    }
    next = std::vector<std::size_t>();
    const auto part = [&](std::size_t value) {
      return records.subspan(starts[value], starts[value + 1] - starts[value]);
    };
    if (threads_ == SortOn::all_threads && records.size() >= fewest_to_share) {
      parallel_for(values,
                   [&](std::size_t value) { RadixSort(control_, threads_).sort(part(value)); });
    } else {
      for (std::size_t value = 0; value < values; ++value) sort(part(value));
    }
  }

  /// Sorts by three digits, and then each run of records that agree in them.
  template <int Width>
  void sort_in_cache(std::span<Record> records, Bits bits) {
    const auto key = [bits](const Record& record) { return bits.first(3 * Width, record); };
    const auto digit = [&](const Record& record, int k) {
      return key(record) >> k * Width & ((1 << Width) - 1);
    };
    if (buffer_.size() < records.size()) buffer_.resize(records.size());
    const std::span<Record> copy = std::span(buffer_).first(records.size());
    counts_.assign(3 << Width, 0);
    std::uint32_t* const counts = counts_.data();
    for (std::size_t k = 0; k < records.size(); ++k) {
      const Record record = copy[k] = records[k];
      for (int place = 0; place < 3; ++place) ++counts[(place << Width) + digit(record, place)];
    }
    for (int place = 0; place < 3; ++place) {
      std::uint32_t* const next = counts + (place << Width);
      std::exclusive_scan(next, next + (1 << Width), next, 0U);
      Record* const to = place == 1 ? copy.data() : records.data();
      for (const Record record : place == 1 ? records : copy)
        to[next[digit(record, place)]++] = record;
    }
    for (std::size_t first = 0, end = 1; first < records.size(); first = end++) {
      while (end < records.size() && key(records[end]) == key(records[first])) ++end;
      if (end - first > 1) sort(records.subspan(first, end - first));
    }
  }

  const RunControl& control_;
  SortOn threads_;
  std::vector<Record> buffer_;
  std::vector<std::uint32_t> counts_;
};

/// Swapping needs the width of a record as a constant.
template <std::size_t Words = 1>
void sort_by_width(std::vector<std::uint64_t>& words, std::size_t width, const RunControl& control,
                   SortOn threads) {
  if constexpr (Words < max_key_words) {
    if (width > Words) return sort_by_width<Words + 1>(words, width, control, threads);
  }
  using Record = std::array<std::uint64_t, Words>;
  const std::span records(reinterpret_cast<Record*>(words.data()), words.size() / Words);
  RadixSort<Record>(control, threads).sort(records);
  // std::array's own == would call memcmp.
  const auto are_equal = [](const Record& a, const Record& b) {
    return std::ranges::mismatch(a, b).in1 == a.end();
  };
  words.resize((std::unique(records.begin(), records.end(), are_equal) - records.begin()) * Words);
}

constexpr std::size_t most_stretches_at_once = 64;
constexpr std::size_t most_buffer_bytes = 1 << 18;
constexpr std::size_t word_bytes = sizeof(std::uint64_t);

}  // namespace

void sort_records(std::vector<std::uint64_t>& words, std::size_t width, const RunControl& control,
                  SortOn threads) {
  if (threads == SortOn::this_thread || control.threads() == 1 ||
      words.size() / width < fewest_to_share) {
    return sort_by_width(words, width, control, SortOn::this_thread);
  }
  control.execute([&] { sort_by_width(words, width, control, SortOn::all_threads); });
}

class Spill::Reader {
 public:
  Reader(const Spill& spill, Stretch stretch, std::size_t buffer_bytes)
      : spill_(spill),
        unread_(stretch),
        capacity_(std::max<std::size_t>(buffer_bytes / word_bytes / spill.words_, 1) *
                  spill.words_) {
    refill();
  }

  bool at_end() const { return buffer_.empty(); }
  std::span<const std::uint64_t> record() const {
    return std::span(buffer_).subspan(position_, spill_.words_);
  }
  /// All that is in the buffer, for a reader that never advances.
  std::span<const std::uint64_t> block() const { return buffer_; }
  void advance() {
    position_ += spill_.words_;
    if (position_ == buffer_.size()) refill();
  }

  void refill() {
    buffer_.resize(std::min<std::uint64_t>(capacity_, unread_.end - unread_.begin));
    spill_.file_->read(unread_.begin * word_bytes, std::as_writable_bytes(std::span(buffer_)));
    unread_.begin += buffer_.size();
    position_ = 0;
  }

 private:
  const Spill& spill_;
  Stretch unread_;
  std::size_t capacity_;
  std::vector<std::uint64_t> buffer_;
  std::size_t position_ = 0;
};

void Spill::append(std::span<const std::uint64_t> records) {
  file_->write(length_ * word_bytes, std::as_bytes(records));
  length_ += records.size();
}

void Spill::add_stretch(std::span<const std::uint64_t> records) {
  if (records.empty()) return;
  append(records);
  stretches_.push_back({length_ - records.size(), length_});
}

void Spill::merge_into(Spill& merged, std::span<const Stretch> stretches,
                       const RunControl& control) const {
  const std::size_t buffer_bytes =
      std::min(control.list_bytes / (stretches.size() + 2), most_buffer_bytes);
  const auto is_later = [](const Reader* a, const Reader* b) {
    return std::ranges::lexicographical_compare(b->record(), a->record());
  };
  std::priority_queue<Reader*, std::vector<Reader*>, decltype(is_later)> queue(is_later);
  std::vector<Reader> readers;
  readers.reserve(stretches.size());
  for (const Stretch each : stretches) queue.push(&readers.emplace_back(*this, each, buffer_bytes));

  const std::uint64_t begin = merged.length_;
  std::vector<std::uint64_t> buffer;
  while (!queue.empty()) {
    control.throw_if_cancelled();
    Reader* const first = queue.top();
    queue.pop();
    const auto record = first->record();
    if (buffer.empty() || !std::ranges::equal(record, std::span(buffer).last(words_))) {
      if (buffer.size() * word_bytes >= buffer_bytes) {
        merged.append(buffer);
        buffer.clear();
      }
      buffer.insert(buffer.end(), record.begin(), record.end());
    }
    first->advance();
    if (!first->at_end()) queue.push(first);
  }
  merged.append(buffer);
  merged.stretches_.push_back({begin, merged.length_});
}

void Spill::merge(const RunControl& control) {
  while (stretches_.size() > 1) {
    Spill merged(words_);
    for (std::span<const Stretch> rest = stretches_; !rest.empty();) {
      const std::size_t count = std::min(rest.size(), most_stretches_at_once);
      merge_into(merged, rest.first(count), control);
      rest = rest.subspan(count);
    }
    *this = std::move(merged);
  }
}

void Spill::read(std::size_t first, std::span<std::uint64_t> records) const {
  file_->read(first * words_ * word_bytes, std::as_writable_bytes(records));
}

void Spill::for_each_block(const BlockVisitor& visit) const {
  for (Reader reader(*this, {0, length_}, most_buffer_bytes); !reader.at_end(); reader.refill()) {
    visit(reader.block());
  }
}

}  // namespace krajewski
