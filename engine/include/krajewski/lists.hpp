// Lists that stay packed, and the formats in which the program reads and writes lists.
#pragma once

#include <krajewski/models.hpp>
#include <krajewski/nets.hpp>
#include <krajewski/search.hpp>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace krajewski {

/// A sequence of diagrams that cannot be changed. A long one lies in a temporary file, so slices
/// go through it in bounded memory. Copies share the diagrams, and threads may read at once.
class PackedList {
 public:
  struct Item {
    Diagram diagram;
    std::optional<Label> label;  ///< Known in the list of a search or of the nets.
  };
  class Store;

  explicit PackedList(std::shared_ptr<const Store> store) : store_(std::move(store)) {}

  std::size_t size() const;
  /// Both throw std::out_of_range beyond the end.
  Item at(std::size_t index) const;
  std::vector<Item> slice(std::size_t first, std::size_t count) const;

 private:
  std::shared_ptr<const Store> store_;
};

/// What collect() gives. RunOptions::memory_bytes counts the list too.
PackedList packed_list(const Search& search, const RunOptions& options = {});
PackedList packed_list(const Nets& nets, const RunOptions& options = {});

/// Bad input in a list. The line counts from 1, and is 0 if the fault is that of the whole list.
class ListError : public InputError {
 public:
  ListError(const std::string& cause, std::uint64_t line, std::size_t column)
      : InputError(cause, column), line_(line) {}
  std::uint64_t line() const { return line_; }

 private:
  std::uint64_t line_;
};

/// Fills the buffer with some bytes and returns their number, which is 0 only at the end.
using ByteSource = std::function<std::size_t(std::span<char> buffer)>;

/// Both read any list of docs/input.md, and keep its order and its writing. They throw ListError at
/// the first fault, and for a list that is marked as cut short.
PackedList read_diagrams(const ByteSource& source);
void read_models(const ByteSource& source, const std::function<void(const Model&)>& visit);

enum class ListFormat : std::uint8_t { text, jsonl, json, csv };

/// Writes diagrams as `krajewski search` does, or models as `krajewski models` does.
class ListWriter {
 public:
  using Sink = std::function<void(std::string_view text)>;

  ListWriter(Sink sink, ListFormat format);
  ~ListWriter();
  ListWriter(const ListWriter&) = delete;
  ListWriter& operator=(const ListWriter&) = delete;

  /// Without a label, a format that shows it computes it, and may throw as label_of() does.
  void write(const Diagram& diagram, std::optional<Label> label = std::nullopt);
  /// With the diagram that the model belongs to, if it has one. One list cannot hold both diagrams
  /// and models: that is an InputError.
  void write(const Model& model, const std::optional<Diagram>& diagram = std::nullopt);
  /// Call it once, after the last entry. An empty list is one of diagrams.
  void finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The records of `krajewski search`, `check` and `particles`, as one line of JSON.
std::string to_json(const Diagram& diagram, Label label);
std::string to_json(const Diagram& diagram, const Reason& reason);
std::string to_json(const Model& model, const Report& report);

}  // namespace krajewski
