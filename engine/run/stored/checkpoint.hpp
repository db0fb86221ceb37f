// A checkpoint folder. Diagrams are only ever appended to one file. A second, small one says how
// much of the first counts and which tasks are done, and is replaced in one step.
// docs/long-runs.md defines the format.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/file.hpp"
#include "engine/run/stored/sealed_text.hpp"

#include <cstddef>
#include <iterator>
#include <map>
#include <optional>

namespace krajewski {

/// A set of numbers, kept as ranges: tasks finish nearly in order, so there are few of those.
class TaskSet {
 public:
  std::size_t size() const { return size_; }
  /// From the first number of each range to one past its last. No two ranges touch.
  const std::map<std::size_t, std::size_t>& ranges() const { return ranges_; }

  /// The least number from `first` on that is not in the set.
  std::size_t next_missing(std::size_t first) const {
    const auto after = ranges_.upper_bound(first);
    return after != ranges_.begin() && std::prev(after)->second > first ? std::prev(after)->second
                                                                        : first;
  }

  /// Adds `begin` to `end` - 1. False, with no change, if they are none or not all new.
  bool insert(std::size_t begin, std::size_t end) {
    auto after = ranges_.upper_bound(begin);
    const bool has_after = after != ranges_.end();
    if (begin >= end || next_missing(begin) != begin || (has_after && after->first < end)) {
      return false;
    }
    size_ += end - begin;
    if (has_after && after->first == end) {
      end = after->second;
      after = ranges_.erase(after);
    }
    if (after != ranges_.begin() && std::prev(after)->second == begin) {
      std::prev(after)->second = end;
    } else {
      ranges_.emplace_hint(after, begin, end);
    }
    return true;
  }

 private:
  std::map<std::size_t, std::size_t> ranges_;
  std::size_t size_ = 0;
};

/// How far a run has come, apart from its diagrams.
struct RunState {
  RunIdentity identity;
  TaskSet done = {};  ///< By their place among the part's own tasks.
  std::vector<LevelCount> levels = {};

  std::size_t own_tasks() const { return identity.part.share_of(identity.tasks); }
  bool is_finished() const { return done.size() == own_tasks(); }
  double share_done() const {
    return is_finished() ? 1 : double(done.size()) / double(own_tasks());
  }
};

/// The beginning of the file of diagrams that a state vouches for.
struct StoredDiagrams {
  int max_level = 0;  ///< With the body's size it fixes the layout of a record.
  std::uint64_t bytes = 0;
  std::string checksum;
};

struct CheckpointState {
  RunState run;
  StoredDiagrams diagrams;
};

std::string checkpoint_text(const RunState& run, const StoredDiagrams& diagrams);
/// Throws InputError, with the name, unless the input is exactly one sound state.
CheckpointState read_checkpoint_state(std::istream& input, const std::string& name);

/// Whatever it refuses, it leaves unchanged.
class Checkpoint {
 public:
  /// Creates the folder if need be, and `locks` it. Throws RunError if it is in use, and InputError
  /// if its state is damaged or belongs to another problem or part than those of `wanted`.
  Checkpoint(const std::filesystem::path& folder, const RunIdentity& wanted, bool locks = true);

  /// As it was found; nothing in a new checkpoint.
  const std::optional<CheckpointState>& found() const { return found_; }
  /// Throws InputError if the tasks that were found done are not those of this division.
  void check_division(const RunIdentity& identity) const;
  /// Adds the stored diagrams to the list. Throws InputError if they are damaged.
  void load(DiagramList& list, const RunControl& control);

  /// These two come after load(), and append() after a first save(). They throw RunError, and
  /// after one failure always: what a failed write has left behind must never be vouched for.
  void append(std::span<const DiagramList> lists);
  void save(const RunState& state);

 private:
  void read_state(const RunIdentity& wanted);
  template <class Step>
  void write(Step step);
  void flush();

  std::filesystem::path folder_;
  std::optional<File> lock_;
  std::optional<CheckpointState> found_;
  std::optional<File> diagrams_;
  std::optional<DiagramList> unwritten_;  ///< In the layout of the file.
  std::uint64_t written_bytes_ = 0;
  Checksum checksum_;
  bool has_failed_ = false;
  std::optional<std::string> failure_;
};

}  // namespace krajewski
