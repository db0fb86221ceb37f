#include "engine/run/lists/diagram_list.hpp"

#include "engine/run/lists/record_sort.hpp"
#include "engine/run/lists/spill.hpp"

#include <algorithm>
#include <stdexcept>

namespace krajewski {
namespace {

constexpr std::array labels{Label::i, Label::r, Label::zero};
constexpr std::uint64_t label_mask = 3;
constexpr std::size_t sorting_bytes = 1 << 24;

}  // namespace

DiagramList::DiagramList(int size, Ko ko, int max_level)
    : body_size_(size), ko_(ko), max_level_(max_level), packer_(size, max_level) {}

std::size_t DiagramList::size() const {
  return records_.size() / words() + (spilled_ ? spilled_->size() : 0);
}

std::span<const std::uint64_t> DiagramList::records() const {
  if (spilled_) throw std::logic_error("the list does not lie in memory");
  return records_;
}

void DiagramList::pack(const Code& normal_form, Label label, std::uint64_t* record) const {
  packer_.pack(normal_form, record);
  record[words() - 1] |= std::ranges::find(labels, label) - labels.begin();
}

Diagram DiagramList::diagram(const std::uint64_t* record) const {
  return unflatten(decode(code(record), body_size_, ko_));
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

void DiagramList::add_records(std::span<const std::uint64_t> records, const RunControl& control) {
  const std::size_t record_bytes = words() * sizeof(std::uint64_t);
  const std::size_t most = std::max<std::size_t>(control.list_bytes / record_bytes, 1) * words();
  while (!records.empty()) {
    if (records_.size() >= most) spill(control);
    const auto piece = records.first(std::min(records.size(), most - records_.size()));
    // Growing holds the records twice, so the last step is taken while they fill at most half.
    if (const std::size_t needed = records_.size() + piece.size(); needed > records_.capacity()) {
      records_.reserve(needed > most / 4 ? most : 2 * needed);
    }
    add_records(piece);
    records = records.subspan(piece.size());
  }
}

void DiagramList::spill(const RunControl& control) {
  if (!spilled_) spilled_ = std::make_shared<Spill>(words());
  sort_records(records_, words(), control);
  spilled_->add_stretch(records_);
  records_.clear();
}

void DiagramList::clear() {
  records_ = std::vector<std::uint64_t>();
  spilled_.reset();
}

void DiagramList::sort() {
  sort(RunControl({.threads = 1, .on_progress = {}, .memory_bytes = sorting_bytes}));
}

void DiagramList::sort(const RunControl& control) {
  if (!spilled_) return sort_records(records_, words(), control);
  spill(control);
  records_ = std::vector<std::uint64_t>();
  spilled_->merge(control);
}

void DiagramList::for_each(const Visitor& visit) const {
  for_each_record([&](const std::uint64_t* record) { visit(diagram(record), label(record)); });
}

std::vector<Diagram> DiagramList::unpacked() const {
  std::vector<Diagram> diagrams;
  diagrams.reserve(size());
  for_each_record([&](const std::uint64_t* record) { diagrams.push_back(diagram(record)); });
  return diagrams;
}

void DiagramList::for_each_record(const RecordVisitor& visit) const {
  if (spilled_) spilled_->for_each(visit);
  for (std::size_t at = 0; at < records_.size(); at += words()) visit(&records_[at]);
}

}  // namespace krajewski
