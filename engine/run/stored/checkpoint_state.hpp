// The text file of a checkpoint. docs/long-runs.md defines the format.
#pragma once

#include "engine/run/stored/run_identity.hpp"
#include "engine/run/task_set.hpp"

namespace krajewski {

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

}  // namespace krajewski
