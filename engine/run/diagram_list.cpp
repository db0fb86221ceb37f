#include "engine/run/diagram_list.hpp"
#include <tbb/parallel_for_each.h>
#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <string>
#include "engine/run/control.hpp"
#include "engine/run/sorting.hpp"

namespace krajewski {
namespace {

constexpr std::array labels{Label::i, Label::r, Label::zero};
constexpr std::uint64_t label_mask = 3;
constexpr std::size_t sorting_bytes = 1 << 24;

/// The text of every cell, padded so that copying it takes one move.
class CellTexts {
 public:
  static constexpr std::size_t width = 8;

  CellTexts() {
    for (int row = 0; row < max_body; ++row) {
      for (int column = 0; column < max_body; ++column) {
        std::string text(1, '(');
        text.append(std::to_string(row + 1)).append(",").append(std::to_string(column + 1)) += ')';
        text.copy(cells_[row][column].data(), width - 1);
        cells_[row][column].back() = char(text.size());
      }
    }
  }

  char* write(char* out, int row, int column) const {
    const auto& cell = cells_[row][column];
    std::memcpy(out, cell.data(), width);
    return out + cell.back();
  }

 private:
  std::array<std::array<std::array<char, width>, max_body>, max_body> cells_{};
};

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

void for_each_text(const DiagramList& list,
                   const std::function<void(std::string_view, Label)>& visit) {
  static const CellTexts cells;
  std::string line = to_string(Diagram(list.body_size(), list.ko()));
  const std::size_t head = line.size();
  line.resize(head + max_arrows * (2 * CellTexts::width + 2));
  list.for_each_record([&](const std::uint64_t* record) {
    const Flat flat = decode(list.code(record), list.body_size(), list.ko());
    char* out = line.data() + head;
    for (const FlatArrow arrow : flat.arrows()) {
      if (!arrow.has(FlatArrow::joined)) {
        *out++ = ' ';
        out = cells.write(out, arrow.row, arrow.near);
        *out++ = arrow.has(FlatArrow::enters) ? '<' : '>';
      }
      out = arrow.has(FlatArrow::turned) ? cells.write(out, arrow.far, arrow.row)
                                         : cells.write(out, arrow.row, arrow.far);
    }
    visit({line.data(), out}, list.label(record));
  });
}

void for_each_in_parallel(const DiagramList& list, RunControl& control,
                          const std::function<void(const Diagram&)>& work) {
  constexpr std::size_t batch_size = 4096;
  std::vector<Diagram> batch;
  std::size_t done = 0;
  const auto flush = [&] {
    control.execute([&] {
      tbb::parallel_for_each(batch, [&](const Diagram& diagram) {
        control.throw_if_cancelled();
        work(diagram);
      });
    });
    done += batch.size();
    control.report(double(done) / double(list.size()));
    batch.clear();
  };
  list.for_each([&](const Diagram& diagram, Label) {
    batch.push_back(diagram);
    if (batch.size() == batch_size) flush();
  });
  if (!batch.empty()) flush();
}

}  // namespace krajewski
