// A list of diagrams that may outgrow the memory.
#pragma once

#include <krajewski/run.hpp>

#include "canon/classes/code.hpp"
#include "engine/run/control.hpp"

#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace krajewski {

class Spill;

/// Labelled normal forms, packed into records of words() words that compare as the output is
/// sorted.
class DiagramList {
 public:
  DiagramList(int size, Ko ko, int max_level);

  int body_size() const { return body_size_; }
  Ko ko() const { return ko_; }
  int max_level() const { return max_level_; }
  int words() const { return packer_.words(); }
  /// A record is a key of this packer, with bits_of(label) in its spare bits.
  const Packer& packer() const { return packer_; }
  static constexpr unsigned bits_of(Label label) {
    return unsigned(label == Label::r) + 2 * unsigned(label == Label::zero);
  }
  std::size_t size() const;
  /// Only for a list that lies in memory, as all do but those filled with a RunControl.
  std::span<const std::uint64_t> records() const;

  void pack(const Code& normal_form, Label label, std::uint64_t* record) const;
  Code code(const std::uint64_t* record) const { return packer_.unpack(record); }
  Diagram diagram(const std::uint64_t* record) const;
  Label label(const std::uint64_t* record) const;

  void add(const Code& normal_form, Label label);
  void add_records(std::span<const std::uint64_t> records);
  /// Keeps at most control.list_bytes in memory, and the rest in a temporary file.
  void add_records(std::span<const std::uint64_t> records, const RunControl& control);
  void clear();
  /// Brings the records into the order of the output and drops repeated ones.
  void sort();
  /// The same, but on all threads, and it can be cancelled.
  void sort(const RunControl& control);
  void for_each(const Visitor& visit) const;
  std::vector<Diagram> unpacked() const;
  void for_each_record(const std::function<void(const std::uint64_t*)>& visit) const;
  /// Fills `records` with those from number `first` on, wherever they lie.
  void read_records(std::size_t first, std::span<std::uint64_t> records) const;
  /// Whole records, many at a time.
  void for_each_block(const std::function<void(std::span<const std::uint64_t>)>& visit) const;

 private:
  void spill(const RunControl& control);

  int body_size_;
  Ko ko_;
  int max_level_;
  Packer packer_;
  std::vector<std::uint64_t> records_;
  std::shared_ptr<Spill> spilled_;  ///< Shared by copies, which therefore are only for reading.
};

/// Gives the same text as to_string(), but builds no Diagram. The text lasts until the visitor
/// returns.
void for_each_text(const DiagramList& list,
                   const std::function<void(std::string_view notation, Label)>& visit);

/// The same texts, each ended by a newline, many lines at a time.
void write_lines(const DiagramList& list, const std::function<void(std::string_view)>& write);

/// Calls `work` for each diagram, from any thread and in any order, and reports the share done.
void for_each_in_parallel(const DiagramList& list, RunControl& control,
                          const std::function<void(const Diagram&)>& work);

}  // namespace krajewski
