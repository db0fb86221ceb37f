// A checkpoint folder. Diagrams are only ever appended to one file. A second, small one says how
// much of the first counts and which tasks are done, and is replaced in one step.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/stored/checkpoint_state.hpp"
#include "engine/run/stored/file.hpp"

#include <optional>

namespace krajewski {

/// Whatever it refuses, it leaves unchanged.
class Checkpoint {
 public:
  /// Creates the folder if need be, and locks it. Throws RunError if it is in use, and InputError
  /// if its state is damaged or belongs to another problem or part than those of `wanted`.
  Checkpoint(const std::filesystem::path& folder, const RunIdentity& wanted);

  /// As it was found; nothing in a new checkpoint.
  const std::optional<CheckpointState>& found() const { return found_; }
  /// Throws InputError if the tasks that were found done are not those of this division.
  void check_division(const RunIdentity& identity) const;
  /// Adds the stored diagrams to the list. Throws InputError if they are damaged.
  void load(DiagramList& list, const RunControl& control);

  /// These two come after load(), and append() after a first save(). They throw RunError, and
  /// after one failure always: what a failed write has left behind must never be vouched for.
  void append(const DiagramList& diagrams);
  void save(const RunState& state);

 private:
  void read_state(const RunIdentity& wanted);
  void write(const std::function<void()>& step);
  void flush();

  std::filesystem::path folder_;
  File lock_;
  std::optional<CheckpointState> found_;
  std::optional<File> diagrams_;
  std::optional<DiagramList> unwritten_;  ///< In the layout of the file.
  std::uint64_t written_bytes_ = 0;
  Checksum checksum_;
  std::optional<std::string> failure_;
};

}  // namespace krajewski
