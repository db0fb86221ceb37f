// Part files, and their merge. docs/long-runs.md defines the format.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/stored/sealed_text.hpp"

#include <istream>
#include <map>
#include <optional>

namespace krajewski {

/// What all the tasks of a part yield, sorted. A whole run is the part 0/1.
struct RunResult {
  RunIdentity identity;
  Results results;
};

void write_part(const RunResult& result, const TextSink& sink);

class PartMerger {
 public:
  explicit PartMerger(const RunControl& control) : control_(control) {}

  /// Reads one part, or several in a row. Throws InputError, with the name, for a part that is
  /// damaged, truncated, repeated or foreign; the merger is then of no more use.
  void read(std::istream& input, const std::string& name);
  /// Call it once. Throws RunError if parts are missing.
  RunResult finish();

 private:
  void read_part(SealedReader& reader);
  std::optional<std::string> objection_to(const RunIdentity& identity) const;
  void read_diagrams(SealedReader& reader);

  const RunControl& control_;
  std::optional<RunResult> whole_;
  std::map<std::uint32_t, std::string> names_;  ///< Of the files, by the index of their part.
};

}  // namespace krajewski
