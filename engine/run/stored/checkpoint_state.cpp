#include "engine/run/stored/checkpoint_state.hpp"

#include <fmt/core.h>

#include <limits>

namespace krajewski {
namespace {

constexpr std::string_view kind = "checkpoint";

}  // namespace

std::string checkpoint_text(const RunState& run, const StoredDiagrams& diagrams) {
  std::string text;
  SealedWriter writer([&](std::string_view line) { text += line; }, kind);
  write_identity(writer, run.identity);
  write_counts(writer, run.levels);
  for (const auto& [begin, end] : run.done.ranges()) {
    writer.write("done", fmt::format("{} {}", begin, end));
  }
  writer.write("diagrams",
               fmt::format("{} {} {}", diagrams.max_level, diagrams.bytes, diagrams.checksum));
  writer.seal();
  return text;
}

CheckpointState read_checkpoint_state(std::istream& input, const std::string& name) {
  SealedReader reader(input, name);
  reader.begin(kind);
  RunState run{read_identity(reader)};
  run.levels = read_counts(reader);
  while (auto words = reader.accept("done")) {
    const std::size_t begin = reader.take_number(*words, run.own_tasks());
    const std::size_t end = reader.take_number(*words, run.own_tasks());
    if (!run.done.insert(begin, end)) reader.fail("the range is empty or repeats a task");
  }
  std::string_view words = reader.expect("diagrams");
  StoredDiagrams diagrams;
  diagrams.max_level = int(reader.take_number(words, max_arrows));
  diagrams.bytes = reader.take_number(words, std::numeric_limits<std::int64_t>::max());
  diagrams.checksum = words;
  reader.end();
  if (!reader.at_end()) {
    throw InputError(fmt::format("{} is damaged: there is more after the checksum", name));
  }
  return {run, diagrams};
}

}  // namespace krajewski
