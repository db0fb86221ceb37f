// What finished tasks yield. Harvests add up, in any order, to the result of the run.
#pragma once

#include <krajewski/nets.hpp>

#include "canon/packing/packer.hpp"

#include <functional>
#include <span>
#include <vector>

namespace krajewski {

/// Labelled normal forms, packed into records of words() words that compare as the output is sorted.
class DiagramList {
 public:
  DiagramList(int size, Ko ko, int max_level);

  int words() const { return packer_.words(); }
  std::size_t size() const { return records_.size() / words(); }
  std::span<const std::uint64_t> records() const { return records_; }

  void pack(const Code& normal_form, Label label, std::uint64_t* record) const;
  Diagram diagram(const std::uint64_t* record) const;
  Label label(const std::uint64_t* record) const;

  void add(const Code& normal_form, Label label);
  void add_records(std::span<const std::uint64_t> records);
  void clear();
  /// Brings the records into the order of the output and drops repeated ones.
  void sort();
  void for_each(const Visitor& visit) const;

 private:
  int body_size_;
  Ko ko_;
  Packer packer_;
  std::vector<std::uint64_t> records_;
};

struct Harvest {
  std::vector<LevelCount> levels;  ///< From level 1 on; empty for a search.
  DiagramList diagrams;            ///< Two tasks of a search may find the same diagram.

  void absorb(const Harvest& other);
};

}  // namespace krajewski
