#include "engine/run/diagram_list.hpp"

#include "engine/run/control.hpp"
#include "engine/run/sorting.hpp"
#include "engine/run/threads.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cassert>
#include <cstring>
#include <stdexcept>
#include <string>
#include <utility>

namespace krajewski {
namespace {

constexpr std::array labels{Label::i, Label::r, Label::zero};
constexpr std::uint64_t label_mask = 3;
/// Room that is not yet used costs nothing, and copying a long list costs much.
constexpr std::size_t growth = 8;
constexpr std::size_t sorting_bytes = 1 << 24;

/// Writes the notation straight from a record. The text of an arrow depends on its field alone.
class RecordText {
 public:
  static constexpr std::size_t width = 16;  ///< Of " (16,16)>(16,15)".
  static constexpr std::size_t longest_line = width * (max_arrows + 1);

  explicit RecordText(const DiagramList& list)
      : list_(list), texts_(std::size_t{1} << list.packer().field_bits()), lengths_(texts_.size()) {
    head_length_ = to_string(Diagram(list.body_size(), list.ko())).copy(head_.data(), width);
    const int size = list.body_size();
    std::vector<std::string> cells(std::size_t(size) * size, "(");
    for (int k = 0; k < size * size; ++k) {
      cells[k]
          .append(std::to_string(k / size + 1))
          .append(",")
          .append(std::to_string(k % size + 1)) += ')';
    }
    for (int field = 0; field < 4 * size * size * size; ++field) {
      const int tag = field % 4;
      const int centre = field / 4 / size;
      const int row = centre / size;
      const int far = field / 4 % size;
      const auto append = [&](std::string_view text) {
        lengths_[field] += text.copy(texts_[field].data() + lengths_[field], text.size());
      };
      if (tag < Code::horizontal) {
        append(" ");
        append(cells[centre]);
        append(tag == Code::starts_entering ? "<" : ">");
      }
      append(cells[tag == Code::vertical ? far * size + row : row * size + far]);
    }
  }

  /// Returns the end of the text. May overwrite up to longest_line characters.
  char* write(const std::uint64_t* record, char* out) const {
    const Packer packer = list_.packer();  // Copies, which writing characters cannot change.
    const Text* const texts = texts_.data();
    const std::uint8_t* const lengths = lengths_.data();
    if (packer.level(record) > list_.max_level()) check(record);
    std::memcpy(out, head_.data(), width);
    out += head_length_;
    const char* const first = out;
    packer.for_each_field(record, [&](unsigned field) {
      const std::size_t length = lengths[field];
      if (length == 0) check(record);
      std::memcpy(out, texts[field].data(), width);
      out += length;
    });
    if (*first != ' ' || (record[packer.words() - 1] & label_mask) >= labels.size()) check(record);
    return out;
  }

 private:
  using Text = std::array<char, width>;

  /// Throws what is wrong with a damaged record.
  [[gnu::cold]] void check(const std::uint64_t* record) const {
    list_.code(record);
    list_.label(record);
  }

  const DiagramList& list_;
  Text head_{};
  std::size_t head_length_;
  std::vector<Text> texts_;
  std::vector<std::uint8_t> lengths_;  ///< 0 for a field that leaves the body.
};

/// A long list grows by hundreds of megabytes, and small pages would cost a good part of the run.
void ask_for_huge_pages(std::vector<std::uint64_t>& words) {
  constexpr std::size_t huge_page = 2 << 20;
  void* start = words.data();
  std::size_t bytes = words.capacity() * sizeof(std::uint64_t);
  if (bytes >= 16 * huge_page && std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
  }
}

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
  record[words() - 1] |= bits_of(label);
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
      std::vector<std::uint64_t> larger;
      larger.reserve(needed > most / 4 ? most : std::min(most, growth * needed));
      ask_for_huge_pages(larger);
      larger.assign(records_.begin(), records_.end());
      records_ = std::move(larger);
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
  if (!spilled_) return sort_records(records_, words(), control, SortOn::all_threads);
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

void DiagramList::for_each_record(const std::function<void(const std::uint64_t*)>& visit) const {
  for_each_block([&](std::span<const std::uint64_t> block) {
    for (std::size_t at = 0; at < block.size(); at += words()) visit(&block[at]);
  });
}

void DiagramList::read_records(std::size_t first, std::span<std::uint64_t> records) const {
  assert(first + records.size() / words() <= size());
  const std::size_t on_disk = spilled_ ? spilled_->size() : 0;
  if (first < on_disk) {
    const std::size_t count = std::min(records.size(), (on_disk - first) * words());
    spilled_->read(first, records.first(count));
    records = records.subspan(count);
    first = on_disk;
  }
  std::ranges::copy(std::span(records_).subspan((first - on_disk) * words(), records.size()),
                    records.begin());
}

void DiagramList::for_each_block(const BlockVisitor& visit) const {
  if (spilled_) spilled_->for_each_block(visit);
  visit(records_);
}

void for_each_text(const DiagramList& list,
                   const std::function<void(std::string_view, Label)>& visit) {
  const RecordText text(list);
  std::array<char, RecordText::longest_line> line{};
  list.for_each_record([&](const std::uint64_t* record) {
    visit({line.data(), text.write(record, line.data())}, list.label(record));
  });
}

void write_lines(const DiagramList& list, const std::function<void(std::string_view)>& write) {
  constexpr std::size_t portion = 1 << 16;
  const RecordText text(list);
  std::string lines(portion + RecordText::longest_line + 1, '\0');
  char* const begin = lines.data();
  list.for_each_block([&](std::span<const std::uint64_t> block) {
    char* out = begin;
    for (std::size_t at = 0; at < block.size(); at += list.words()) {
      out = text.write(&block[at], out);
      *out++ = '\n';
      if (out >= begin + portion) write({begin, std::exchange(out, begin)});
    }
    if (out != begin) write({begin, out});
  });
}

void for_each_in_parallel(const DiagramList& list, RunControl& control,
                          const std::function<void(const Diagram&)>& work) {
  constexpr std::size_t batch_size = 4096;
  std::vector<Diagram> batch;
  std::size_t done = 0;
  const auto flush = [&] {
    parallel_for(batch.size(), [&](std::size_t k) {
      control.throw_if_cancelled();
      work(batch[k]);
    });
    done += batch.size();
    control.report(double(done) / double(list.size()));
    batch.clear();
  };
  control.execute([&] {
    list.for_each([&](const Diagram& diagram, Label) {
      batch.push_back(diagram);
      if (batch.size() == batch_size) flush();
    });
    if (!batch.empty()) flush();
  });
}

}  // namespace krajewski
