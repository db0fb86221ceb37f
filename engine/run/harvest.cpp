#include "engine/run/harvest.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace krajewski {
namespace {

constexpr std::array labels{Label::i, Label::r, Label::zero};
constexpr std::uint64_t label_mask = 3;

/// Sorts in place, which needs the width of a record as a constant.
template <std::size_t Words>
void sort_records(std::vector<std::uint64_t>& words, std::size_t width) {
  if constexpr (Words < max_key_words) {
    if (width > Words) return sort_records<Words + 1>(words, width);
  }
  auto* begin = reinterpret_cast<std::array<std::uint64_t, Words>*>(words.data());
  auto* end = begin + words.size() / Words;
  std::sort(begin, end);
  words.resize((std::unique(begin, end) - begin) * Words);
}

}  // namespace

DiagramList::DiagramList(int size, Ko ko, int max_level)
    : body_size_(size), ko_(ko), packer_(size, max_level) {}

void DiagramList::pack(const Code& normal_form, Label label, std::uint64_t* record) const {
  packer_.pack(normal_form, record);
  record[words() - 1] |= std::ranges::find(labels, label) - labels.begin();
}

Diagram DiagramList::diagram(const std::uint64_t* record) const {
  return unflatten(decode(packer_.unpack(record), body_size_, ko_));
}

Label DiagramList::label(const std::uint64_t* record) const {
  const std::uint64_t index = record[words() - 1] & label_mask;
  if (index >= labels.size()) throw InputError("a stored diagram has no valid label");
  return labels[index];
}

void DiagramList::add(const Code& normal_form, Label label) {
  KeyBuffer record;
  pack(normal_form, label, record.data());
  add_records(std::span(record).first(words()));
}

void DiagramList::add_records(std::span<const std::uint64_t> records) {
  records_.insert(records_.end(), records.begin(), records.end());
}

void DiagramList::clear() {
  records_ = std::vector<std::uint64_t>();
}

void DiagramList::sort() {
  sort_records<1>(records_, words());
}

void DiagramList::for_each(const Visitor& visit) const {
  for (std::size_t at = 0; at < records_.size(); at += words()) {
    visit(diagram(&records_[at]), label(&records_[at]));
  }
}

void Harvest::absorb(const Harvest& other) {
  for (std::size_t k = 0; k < other.levels.size(); ++k) {
    const LevelCount& more = other.levels[k];
    if (k == levels.size()) levels.push_back({.level = more.level});
    levels[k].main_net += more.main_net;
    levels[k].i += more.i;
    levels[k].r += more.r;
    levels[k].zero += more.zero;
  }
  diagrams.add_records(other.diagrams.records());
}

}  // namespace krajewski
