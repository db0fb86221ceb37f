#include "engine/run/stored/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <fstream>
#include <limits>

namespace krajewski {
namespace {

constexpr std::string_view kind = "checkpoint";

namespace fs = std::filesystem;

constexpr const char* state_name = "krajewski.state";
constexpr const char* diagrams_name = "krajewski.diagrams";
constexpr const char* lock_name = "krajewski.lock";
constexpr std::size_t records_at_once = 1 << 13;

/// The file is little-endian on every machine.
void swap_if_big_endian(std::span<std::uint64_t> words) {
  if constexpr (std::endian::native == std::endian::big) {
    for (std::uint64_t& word : words) word = __builtin_bswap64(word);
  }
}

/// A release with another level bound packs its records in another width.
std::vector<std::uint64_t> repacked(std::span<const std::uint64_t> records, const DiagramList& from,
                                    const DiagramList& to) {
  if (from.max_level() == to.max_level()) return {records.begin(), records.end()};
  DiagramList result(to.body_size(), to.ko(), to.max_level());
  for (std::size_t at = 0; at < records.size(); at += from.words()) {
    const Code code = from.code(&records[at]);
    if (code.level > to.max_level()) throw InputError("a stored diagram has too many arrows");
    result.add(code, from.label(&records[at]));
  }
  return {result.records().begin(), result.records().end()};
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  const bool is_new = fs::create_directories(folder, error);
  if (error) {
    const std::string message =
        fmt::format("cannot make the checkpoint folder '{}': {}", folder.string(), error.message());
    if (error == std::errc::no_space_on_device) throw RunError(message);
    throw InputError(message);
  }
  if (is_new) File(folder / "..", O_RDONLY | O_DIRECTORY).sync();
}

File locked(const fs::path& folder) {
  File lock(folder / lock_name, O_RDWR | O_CREAT);
  try {
    if (lock.try_lock()) return lock;
  } catch (const RunError& error) {
    throw RunError(fmt::format(
        "{}; where the file system has no flock, use --no-lock (in the library, lock_checkpoint)",
        error.what()));
  }
  throw RunError(fmt::format("the checkpoint {} is in use by another process", folder.string()));
}

std::uint64_t size_or_zero(const fs::path& path) {
  return fs::exists(path) ? File(path, O_RDONLY).size() : 0;
}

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

Checkpoint::Checkpoint(const fs::path& folder, const RunIdentity& wanted, bool locks)
    : folder_(folder) {
  make_folder(folder);
  if (locks) lock_.emplace(locked(folder));
  if (fs::exists(folder_ / state_name)) {
    read_state(wanted);
  } else if (size_or_zero(folder_ / diagrams_name) > 0) {
    throw InputError(
        fmt::format("the checkpoint {} is damaged: {} is missing", folder_.string(), state_name));
  }
}

void Checkpoint::read_state(const RunIdentity& wanted) {
  const std::string path = folder_ / state_name;
  std::ifstream input(path, std::ios::binary);
  if (!input) throw InputError(fmt::format("cannot read the checkpoint {}", path));
  found_ = read_checkpoint_state(input, "the checkpoint " + path);
  if (const std::string command = found_->run.identity.command(); command != wanted.command()) {
    throw InputError(fmt::format("the checkpoint {} belongs to another run: '{}', not '{}'",
                                 folder_.string(), command, wanted.command()));
  }
}

void Checkpoint::check_division(const RunIdentity& identity) const {
  if (!found_ || found_->run.identity.division_text() == identity.division_text()) return;
  throw InputError(fmt::format(
      "the checkpoint {} belongs to another release, which divides the work as {} and not as {}; "
      "finish the run with that release, or start again in another folder",
      folder_.string(), found_->run.identity.division_text(), identity.division_text()));
}

void Checkpoint::load(DiagramList& list, const RunControl& control) {
  const StoredDiagrams stored =
      found_ ? found_->diagrams : StoredDiagrams{list.max_level(), 0, checksum_.text()};
  const DiagramList& layout = unwritten_.emplace(list.body_size(), list.ko(), stored.max_level);
  const std::size_t record_bytes = layout.words() * sizeof(std::uint64_t);
  const fs::path path = folder_ / diagrams_name;
  const auto damage = [&](std::string_view cause) {
    return InputError(fmt::format("the checkpoint {} is damaged: {}", path.string(), cause));
  };
  if (size_or_zero(path) < stored.bytes) throw damage("it is truncated or missing");
  if (stored.bytes % record_bytes != 0) throw damage("it ends inside a diagram");

  diagrams_.emplace(path, O_RDWR | O_CREAT);
  std::vector<std::uint64_t> words;
  while (written_bytes_ < stored.bytes) {
    control.throw_if_cancelled();
    words.resize(
        std::min<std::uint64_t>(stored.bytes - written_bytes_, records_at_once * record_bytes) /
        sizeof(std::uint64_t));
    const auto bytes = std::as_writable_bytes(std::span(words));
    diagrams_->read(written_bytes_, bytes);
    checksum_.add(bytes);
    written_bytes_ += bytes.size();
    swap_if_big_endian(words);
    try {
      list.add_records(repacked(words, layout, list), control);
    } catch (const InputError& error) {
      throw damage(error.what());
    }
  }
  if (checksum_.text() != stored.checksum) throw damage("the checksum does not match");
}

template <class Step>
void Checkpoint::write(Step step) {
  if (has_failed_) {
    throw RunError(
        failure_.value_or("the checkpoint could not be saved; the last good one is intact"));
  }
  has_failed_ = true;  // Whatever is thrown below.
  try {
    step();
  } catch (const RunError& error) {
    failure_ = fmt::format("{}; the last good checkpoint is intact", error.what());
    throw RunError(*failure_);
  }
  has_failed_ = false;
}

void Checkpoint::flush() {
  std::vector<std::uint64_t> words(unwritten_->records().begin(), unwritten_->records().end());
  unwritten_->clear();
  swap_if_big_endian(words);
  const auto bytes = std::as_bytes(std::span(words));
  diagrams_->write(written_bytes_, bytes);
  diagrams_->start_sync();
  checksum_.add(bytes);
  written_bytes_ += bytes.size();
}

void Checkpoint::append(std::span<const DiagramList> lists) {
  assert(diagrams_ && unwritten_);
  write([&] {
    for (const DiagramList& list : lists) {
      for (auto rest = list.records(); !rest.empty();) {
        const auto piece = rest.first(std::min(rest.size(), records_at_once * list.words()));
        unwritten_->add_records(repacked(piece, list, *unwritten_));
        if (unwritten_->size() >= records_at_once) flush();
        rest = rest.subspan(piece.size());
      }
    }
  });
}

void Checkpoint::save(const RunState& state) {
  write([&] {
    flush();
    diagrams_->truncate(written_bytes_);  // A killed run may have left more.
    diagrams_->sync();
    const StoredDiagrams stored{unwritten_->max_level(), written_bytes_, checksum_.text()};
    replace_file(folder_ / state_name, checkpoint_text(state, stored));
  });
}

}  // namespace krajewski
