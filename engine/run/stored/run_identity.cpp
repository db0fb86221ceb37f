#include "engine/run/stored/run_identity.hpp"

#include <fmt/core.h>

#include <limits>

namespace krajewski {

std::string RunIdentity::command() const {
  return problem_text(problem) + (part == Part() ? "" : " --part " + part_text(part));
}

std::string RunIdentity::division_text() const {
  return fmt::format("'{}' with {} tasks", division, tasks);
}

void write_identity(SealedWriter& writer, const RunIdentity& identity) {
  writer.write("problem", problem_text(identity.problem));
  writer.write("part", part_text(identity.part));
  writer.write("division", identity.division);
  writer.write("tasks", std::to_string(identity.tasks));
}

RunIdentity read_identity(SealedReader& reader) {
  const auto read = [&](std::string_view key, auto parse) {
    const std::string_view value = reader.expect(key);
    try {
      return parse(value);
    } catch (const InputError& error) {
      reader.fail(error.what());
    }
  };
  RunIdentity identity{read("problem", parse_problem), read("part", parse_part),
                       std::string(reader.expect("division"))};
  std::string_view tasks = reader.expect("tasks");
  identity.tasks = reader.take_number(tasks, std::numeric_limits<std::uint32_t>::max());
  return identity;
}

void write_counts(SealedWriter& writer, std::span<const LevelCount> levels) {
  for (const LevelCount& count : levels) {
    writer.write("level", fmt::format("{} {} {} {} {}", count.level, count.main_net, count.i,
                                      count.r, count.zero));
  }
}

std::vector<LevelCount> read_counts(SealedReader& reader) {
  std::vector<LevelCount> levels;
  while (auto words = reader.accept("level")) {
    LevelCount& count = levels.emplace_back();
    count.level = int(reader.take_number(*words, max_arrows));
    if (count.level != int(levels.size())) reader.fail("the levels are out of order");
    for (std::uint64_t* field : {&count.main_net, &count.i, &count.r, &count.zero}) {
      *field = reader.take_number(*words, std::numeric_limits<std::uint64_t>::max());
    }
  }
  return levels;
}

}  // namespace krajewski
