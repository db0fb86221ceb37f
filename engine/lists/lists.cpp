// The public header's lists. That of a run keeps the run's own records of normal forms. One that
// was read must keep each diagram's writing, so it has a code of its own, of about two bytes an
// arrow.
#include <krajewski/lists.hpp>

#include "engine/lists/fields.hpp"
#include "engine/lists/list_reader.hpp"
#include "engine/nets/nets_job.hpp"
#include "engine/run/file.hpp"
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/search/search_job.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace krajewski {

class PackedList::Store {
 public:
  virtual ~Store() = default;
  virtual std::size_t size() const = 0;
  /// Of at least one diagram, within the list.
  virtual std::vector<Item> slice(std::size_t first, std::size_t count) const = 0;
};

namespace {

class NormalForms : public PackedList::Store {
 public:
  explicit NormalForms(DiagramList list) : list_(std::move(list)) {}

  std::size_t size() const override { return list_.size(); }

  std::vector<PackedList::Item> slice(std::size_t first, std::size_t count) const override {
    std::vector<std::uint64_t> records(count * list_.words());
    list_.read_records(first, records);
    std::vector<PackedList::Item> items;
    items.reserve(count);
    for (std::size_t at = 0; at < records.size(); at += list_.words()) {
      items.push_back({list_.diagram(&records[at]), list_.label(&records[at])});
    }
    return items;
  }

 private:
  DiagramList list_;
};

/// A diagram is its size, KO-dimension and number of components. Each component is its centre, its
/// number of arrows with the sign of its chirality, and its far ends. All these are single bytes.
class WrittenDiagrams : public PackedList::Store {
 public:
  void add(const Diagram& diagram) {
    if (size_++ % block_size == 0) {
      if (bytes_.size() >= most_bytes_in_memory) spill();
      block_starts_.push_back(spilled_bytes_ + bytes_.size());
    }
    put(diagram.size());
    put(int(diagram.ko()));
    put(int(diagram.components().size()));
    for (const Component& component : diagram.components()) {
      put(component.centre);
      put(component.chirality * int(component.far_ends.size()));
      for (const Cell end : component.far_ends) put(end);
    }
  }

  std::size_t size() const override { return size_; }

  std::vector<PackedList::Item> slice(std::size_t first, std::size_t count) const override {
    std::vector<PackedList::Item> items;
    items.reserve(count);
    std::vector<std::byte> block;
    const std::byte* next = nullptr;
    for (std::size_t k = first - first % block_size; k < first + count; ++k) {
      if (k % block_size == 0) next = (block = read_block(k / block_size)).data();
      Diagram diagram = take_diagram(next);
      if (k >= first) items.push_back({std::move(diagram), std::nullopt});
    }
    return items;
  }

 private:
  static constexpr std::size_t block_size = 64;
  static constexpr std::size_t most_bytes_in_memory = std::size_t{16} << 20;

  void put(int number) { bytes_.push_back(std::byte(number)); }
  void put(Cell cell) { put((cell.row - 1) * max_body + cell.column - 1); }

  static Diagram take_diagram(const std::byte*& next) {
    const auto take = [&] { return std::to_integer<int>(*next++); };
    const auto take_cell = [&] {
      const int number = take();
      return Cell{number / max_body + 1, number % max_body + 1};
    };
    const int size = take();
    const Ko ko = Ko(take());
    std::vector<Component> components(take());
    for (Component& component : components) {
      component.centre = take_cell();
      const int arrows = take();
      component.chirality = arrows <= max_arrows ? 1 : -1;
      component.far_ends.resize(arrows <= max_arrows ? arrows : 256 - arrows);
      for (Cell& end : component.far_ends) end = take_cell();
    }
    return Diagram(size, ko, std::move(components));
  }

  void spill() {
    if (!file_) file_.emplace(File::scratch());
    file_->write(spilled_bytes_, bytes_);
    spilled_bytes_ += bytes_.size();
    bytes_.clear();
  }

  std::vector<std::byte> read_block(std::size_t number) const {
    const std::uint64_t start = block_starts_[number];
    const bool is_last = number + 1 == block_starts_.size();
    std::vector<std::byte> block(
        (is_last ? spilled_bytes_ + bytes_.size() : block_starts_[number + 1]) - start);
    if (file_ && start < spilled_bytes_) {
      file_->read(start, block);
    } else {
      std::copy_n(&bytes_[start - spilled_bytes_], block.size(), block.begin());
    }
    return block;
  }

  std::size_t size_ = 0;
  std::vector<std::uint64_t> block_starts_;
  std::optional<File> file_;  ///< The first spilled_bytes_, in whole blocks.
  std::uint64_t spilled_bytes_ = 0;
  std::vector<std::byte> bytes_;
};

void read_without_fault(const ByteSource& source, const Notation& notation,
                        const std::function<void(const Record&)>& on_record) {
  // No InputError, which the readers would take for one more fault.
  struct Fault : std::runtime_error {
    Fault(Place at, std::string_view cause) : std::runtime_error(std::string(cause)), place(at) {}
    Place place;
  };
  TextReader text(source);
  std::optional<Fault> fault;
  try {
    read_list(text, notation,
              {on_record, [](Place place, std::string_view cause) { throw Fault(place, cause); },
               [](Place) {}});
  } catch (const Fault& first) {
    fault = first;
  } catch (const Unreadable& error) {
    fault.emplace(Place(), error.what());
  }
  // A cut also spoils the last record, and explains it.
  if (text.is_cut_short()) throw ListError("the program that wrote this list was stopped", 0, 0);
  if (fault) throw ListError(fault->what(), fault->place.line, fault->place.column);
}

}  // namespace

std::size_t PackedList::size() const {
  return store_->size();
}

PackedList::Item PackedList::at(std::size_t index) const {
  return std::move(slice(index, 1).front());
}

std::vector<PackedList::Item> PackedList::slice(std::size_t first, std::size_t count) const {
  if (first > size() || count > size() - first) throw std::out_of_range("beyond the list's end");
  return count == 0 ? std::vector<Item>() : store_->slice(first, count);
}

PackedList packed_list(const Search& search, const RunOptions& options) {
  return PackedList(
      std::make_shared<NormalForms>(run_whole(search, *make_search_job(search), options).diagrams));
}

PackedList packed_list(const Nets& nets, const RunOptions& options) {
  return PackedList(
      std::make_shared<NormalForms>(run_whole(nets, *make_nets_job(nets), options).diagrams));
}

PackedList read_diagrams(const ByteSource& source) {
  const auto diagrams = std::make_shared<WrittenDiagrams>();
  read_without_fault(source, diagram_notation(),
                     [&](const Record& record) { diagrams->add(diagram_entry(record).diagram); });
  return PackedList(diagrams);
}

void read_models(const ByteSource& source, const std::function<void(const Model&)>& visit) {
  read_without_fault(source, model_notation(),
                     [&](const Record& record) { visit(model_entry(record)); });
}

struct ListWriter::State {
  enum Kind { undecided, diagrams, models };

  /// Nothing for text.
  RecordText* records_of(Kind own) {
    if (kind != undecided && kind != own) {
      throw InputError("a list holds either diagrams or models, not both");
    }
    if (std::exchange(kind, own) == undecided && format != ListFormat::text) {
      sink(records.emplace(format, own == models ? model_columns() : diagram_columns()).opening());
    }
    return records ? &*records : nullptr;
  }

  Sink sink;
  ListFormat format;
  Kind kind = undecided;
  std::optional<RecordText> records = {};
};

ListWriter::ListWriter(Sink sink, ListFormat format)
    : state_(std::make_unique<State>(State{std::move(sink), format})) {}

ListWriter::~ListWriter() = default;

void ListWriter::write(const Diagram& diagram, std::optional<Label> label) {
  RecordText* const records = state_->records_of(State::diagrams);
  if (records == nullptr) return state_->sink(to_string(diagram) + '\n');
  state_->sink(records->record(diagram_values(diagram, label ? *label : label_of(diagram))));
}

void ListWriter::write(const Model& model, const std::optional<Diagram>& diagram) {
  RecordText* const records = state_->records_of(State::models);
  if (records == nullptr) return state_->sink(to_string(model) + '\n');
  const Value origin = diagram ? Value::text(to_string(*diagram)) : Value::null();
  state_->sink(records->record(model_values(origin, to_string(model))));
}

void ListWriter::finish() {
  const State::Kind kind = state_->kind == State::undecided ? State::diagrams : state_->kind;
  if (const RecordText* records = state_->records_of(kind)) state_->sink(records->closing());
}

}  // namespace krajewski
