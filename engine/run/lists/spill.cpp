#include "engine/run/lists/spill.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t most_stretches_at_once = 64;
constexpr std::size_t most_buffer_bytes = 1 << 18;
constexpr std::size_t word_bytes = sizeof(std::uint64_t);

}  // namespace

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
