// What each task of a search costs and yields, measured by running it.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/problem.hpp"

#include <optional>
#include <string>
#include <vector>

namespace krajewski::bench {

/// In seconds of processor time.
struct Sample {
  std::size_t all_tasks = 0;
  double plan = 0;
  std::vector<double> tasks;
};

/// Runs seeded random tasks on one thread until the seconds are spent.
Sample sample_tasks(const Problem& problem, double seconds);

/// Runs the search on all cores with the folder as its checkpoint, to the end or for some seconds.
/// Appends a line "TASK SECONDS DIAGRAMS" to the file `tasks` in there for each task. The diagrams
/// are those that were new to the run.
void record_tasks(const Search& search, const std::string& folder, std::optional<double> seconds);

struct Recording {
  struct Task {
    double seconds = 0;
    std::size_t diagrams = 0;
  };

  Problem problem;
  std::size_t all_tasks = 0;
  std::vector<Task> tasks;              ///< By number, without those that were not recorded.
  DiagramList diagrams;                 ///< In the order in which they were found.
  std::vector<TaskId> long_tasks = {};  ///< Those that the search starts early.
};

/// Reads what record_tasks() has left in the folder.
Recording read_recording(const std::string& folder);

}  // namespace krajewski::bench
