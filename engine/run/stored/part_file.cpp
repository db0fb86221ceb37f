#include "engine/run/stored/part_file.hpp"

#include "engine/run/diagram_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace krajewski {
namespace {

constexpr std::string_view part_kind = "part";

/// Reads "LABEL NOTATION".
void pack_diagram(std::string_view words, const DiagramList& list, std::uint64_t* record) {
  if (words.size() < 2 || std::string_view("ir0").find(words[0]) == std::string_view::npos) {
    throw InputError("expected a label");
  }
  const Diagram diagram = parse_diagram(words.substr(1));
  if (diagram.size() != list.body_size() || diagram.ko() != list.ko() ||
      diagram.level() > list.max_level()) {
    throw InputError("the diagram does not belong to the problem");
  }
  list.pack(encode(flatten(diagram), Relabelling::identity()), Label(words[0]), record);
}

/// "3/16, 7/16 to 9/16"
std::string gaps_text(const std::map<std::uint32_t, std::string>& present, std::uint32_t count) {
  std::string text;
  for (std::uint32_t first = 0; first < count; ++first) {
    if (present.contains(first)) continue;
    const auto next = present.upper_bound(first);
    const std::uint32_t last = (next == present.end() ? count : next->first) - 1;
    text += (text.empty() ? "" : ", ") + part_text({first, count});
    if (last > first) text += (last > first + 1 ? " to " : ", ") + part_text({last, count});
    first = last;
  }
  return text;
}

}  // namespace

void write_part(const RunResult& result, const TextSink& sink) {
  SealedWriter writer(sink, part_kind);
  write_identity(writer, result.identity);
  write_counts(writer, result.results.levels);
  std::string value;
  for_each_text(result.results.diagrams, [&](std::string_view notation, Label label) {
    writer.write("diagram", value.assign({char(label), ' '}).append(notation));
  });
  writer.seal();
}

void PartMerger::read(std::istream& input, const std::string& name) {
  SealedReader reader(input, name);
  do {
    read_part(reader);
  } while (!reader.at_end());
}

void PartMerger::read_part(SealedReader& reader) {
  reader.begin(part_kind);
  const RunIdentity identity = read_identity(reader);
  if (const auto objection = objection_to(identity)) {
    reader.skip_to_end();  // Damage may be the true cause.
    throw InputError(fmt::format("{} {}", reader.name(), *objection));
  }
  if (!whole_) whole_ = RunResult{identity, {{}, list_for(identity.problem)}};
  names_[identity.part.index] = reader.name();
  add_counts(whole_->results.levels, read_counts(reader));
  read_diagrams(reader);
  reader.end();
}

std::optional<std::string> PartMerger::objection_to(const RunIdentity& identity) const {
  if (!whole_) return std::nullopt;
  const RunIdentity& first = whole_->identity;
  const std::string& first_name = names_.at(first.part.index);
  if (problem_text(identity.problem) != problem_text(first.problem) ||
      identity.part.count != first.part.count) {
    return fmt::format("is foreign: it belongs to the run '{}', but {} to '{}'", identity.command(),
                       first_name, first.command());
  }
  if (identity.division_text() != first.division_text()) {
    return fmt::format(
        "is foreign: its release divides the work as {}, but that of {} as {}; make all parts with "
        "one release",
        identity.division_text(), first_name, first.division_text());
  }
  if (const auto same = names_.find(identity.part.index); same != names_.end()) {
    return fmt::format("is repeated: part {} was already read from {}", part_text(identity.part),
                       same->second);
  }
  return std::nullopt;
}

void PartMerger::read_diagrams(SealedReader& reader) {
  DiagramList& list = whole_->results.diagrams;
  while (const auto words = reader.accept("diagram")) {
    KeyBuffer record;
    try {
      pack_diagram(*words, list, record.data());
    } catch (const InputError& error) {
      reader.fail(error.what());
    }
    list.add_records(std::span(record).first(list.words()), control_);
  }
}

RunResult PartMerger::finish() {
  if (!whole_) throw RunError("there are no parts to merge");
  RunResult whole = std::move(*whole_);
  const std::uint32_t count = std::exchange(whole.identity.part, Part()).count;
  if (const std::size_t missing = count - names_.size(); missing > 0) {
    throw RunError(fmt::format("missing {} of '{}': {}", missing == 1 ? "part" : "parts",
                               whole.identity.command(), gaps_text(names_, count)));
  }
  whole.results.diagrams.sort(control_);
  check_list_length(whole.identity.problem, whole.results);
  return whole;
}

}  // namespace krajewski
