// The lines that part files and checkpoints have in common.
#pragma once

#include "engine/run/part.hpp"
#include "engine/run/problem.hpp"
#include "engine/run/stored/sealed_text.hpp"

namespace krajewski {

/// Results mean the same to every release, given the problem. Task numbers mean something only
/// within one division.
struct RunIdentity {
  Problem problem;
  Part part;
  std::string division;   ///< Job::identity(), which is only ever compared.
  std::size_t tasks = 0;  ///< Of all parts.

  /// As the user would type it: "search 8 --part 3/16".
  std::string command() const;
  /// Names the division and its number of tasks.
  std::string division_text() const;
  std::string full_text() const { return "'" + command() + "' as " + division_text(); }
};

void write_identity(SealedWriter& writer, const RunIdentity& identity);
RunIdentity read_identity(SealedReader& reader);

void write_counts(SealedWriter& writer, std::span<const LevelCount> levels);
std::vector<LevelCount> read_counts(SealedReader& reader);

}  // namespace krajewski
