// A radix sort in place, from the first byte on (McIlroy, Bostic and McIlroy's American flag sort).
#include "engine/run/sorting.hpp"
#include <algorithm>
#include <numeric>
#include <queue>
#include <span>
#include <utility>
#include "canon/classes/code.hpp"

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

constexpr std::size_t most_stretches_at_once = 64;
constexpr std::size_t most_buffer_bytes = 1 << 18;
constexpr std::size_t word_bytes = sizeof(std::uint64_t);

}  // namespace

void sort_records(std::vector<std::uint64_t>& words, std::size_t width, const RunControl& control) {
  sort_by_width(words, width, control);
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
  void advance() {
    position_ += spill_.words_;
    if (position_ == buffer_.size()) refill();
  }

 private:
  void refill() {
    buffer_.resize(std::min<std::uint64_t>(capacity_, unread_.end - unread_.begin));
    spill_.file_->read(unread_.begin * word_bytes, std::as_writable_bytes(std::span(buffer_)));
    unread_.begin += buffer_.size();
    position_ = 0;
  }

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

void Spill::for_each(const RecordVisitor& visit) const {
  for (Reader reader(*this, {0, length_}, most_buffer_bytes); !reader.at_end(); reader.advance()) {
    visit(reader.record().data());
  }
}

}  // namespace krajewski
