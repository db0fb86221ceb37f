#include "engine/run/stored/sealed_text.hpp"

#include <krajewski/diagram.hpp>

#include <fmt/format.h>
#include <xxhash.h>

#include <charconv>
#include <limits>
#include <new>
#include <utility>

namespace krajewski {
namespace {

constexpr std::string_view version = "1";
constexpr std::string_view last_key = "checksum";
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

}  // namespace

Checksum::Checksum()
    : state_(XXH3_createState(), [](XXH3_state_s* state) { XXH3_freeState(state); }) {
  if (!state_) throw std::bad_alloc();
  XXH3_64bits_reset(state_.get());
}

void Checksum::add(std::span<const std::byte> bytes) {
  if (!bytes.empty()) XXH3_64bits_update(state_.get(), bytes.data(), bytes.size());
}

std::string Checksum::text() const {
  return fmt::format("{:016x}", XXH3_64bits_digest(state_.get()));
}

SealedWriter::SealedWriter(TextSink sink, std::string_view kind) : sink_(std::move(sink)) {
  write("krajewski", fmt::format("{} version {}", kind, version));
}

void SealedWriter::write(std::string_view key, std::string_view value) {
  line_.assign(key).append(" ").append(value).append("\n");
  checksum_.add(std::as_bytes(std::span(line_)));
  sink_(line_);
}

void SealedWriter::seal() {
  write(last_key, checksum_.text());
}

bool SealedReader::read_line() {
  if (line_) return true;
  input_.getline(buffer_.data(), std::streamsize(buffer_.size()));
  if (input_.bad()) throw InputError(fmt::format("cannot read {}", name_));
  if (input_.gcount() == 0) return false;
  ++line_number_;
  line_.emplace(buffer_.data(), input_.gcount() - (input_.good() ? 1 : 0));
  // Copying between systems may change these, and nothing else.
  if (line_->ends_with('\r')) line_->remove_suffix(1);
  if (line_->starts_with(byte_order_mark)) line_->remove_prefix(byte_order_mark.size());
  return true;
}

std::string_view SealedReader::next_line() {
  if (!read_line()) fail("it ends too early");
  if (input_.fail()) fail("the line is too long");
  return *line_;
}

void SealedReader::consume_line() {
  checksum_.add(std::as_bytes(std::span(*line_)));
  checksum_.add(std::as_bytes(std::span("\n", 1)));
  line_.reset();
}

bool SealedReader::at_end() {
  while (read_line() && line_->find_first_not_of(" \t") == line_->npos) line_.reset();
  return !line_;
}

void SealedReader::begin(std::string_view kind) {
  if (at_end()) throw InputError(fmt::format("{} is truncated: it is empty", name_));
  checksum_ = Checksum();
  const std::string key = fmt::format("krajewski {} version", kind);
  if (input_.eof() && (key + ' ').starts_with(*line_)) fail("it ends too early");
  if (!line_->starts_with(key + ' ')) {
    if (line_number_ > 1) fail("there is more after the checksum");
    throw InputError(fmt::format("{} is damaged or is no {} file: it does not start with '{}'",
                                 name_, kind, key));
  }
  if (const std::string_view found = expect(key); found != version) {
    throw InputError(fmt::format(
        "{} is damaged or needs a later release: it has version {:.20}, and this one reads {}",
        name_, found, version));
  }
}

std::optional<std::string_view> SealedReader::accept(std::string_view key) {
  const std::string_view line = next_line();
  if (!line.starts_with(key) || !line.substr(key.size()).starts_with(' ')) return std::nullopt;
  consume_line();
  return line.substr(key.size() + 1);
}

std::string_view SealedReader::expect(std::string_view key) {
  const auto value = accept(key);
  if (!value) fail(fmt::format("expected '{}'", key));
  return *value;
}

void SealedReader::end() {
  const std::string computed = checksum_.text();
  if (expect(last_key) != computed) fail("the checksum does not match");
}

void SealedReader::skip_to_end() {
  while (!next_line().starts_with(last_key)) consume_line();
  end();
}

std::uint64_t SealedReader::take_number(std::string_view& words, std::uint64_t most) const {
  const std::string_view word = words.substr(0, words.find(' '));
  words.remove_prefix(std::min(words.size(), word.size() + 1));
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size() || number > most) {
    fail(fmt::format("expected a number up to {}", most));
  }
  return number;
}

// A fault in a last line that lacks its end is the mark of a cut.
void SealedReader::fail(std::string_view cause) const {
  if (input_.eof()) {
    throw InputError(fmt::format("{} is truncated: it ends at line {}, with no whole checksum",
                                 name_, line_number_));
  }
  throw InputError(fmt::format("{} is damaged: line {}: {}", name_, line_number_, cause));
}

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
