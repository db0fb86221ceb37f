// What each level and phase of a run cost. docs/laboratory.md lists the names.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace krajewski {

struct Profile {
  struct Level {
    std::map<std::string, std::uint64_t> counts;
    std::map<std::string, double> ratios;
    std::map<std::string, double> seconds;  ///< By phase, summed over the threads.
    std::vector<std::uint64_t> classes_by_clip_level;
  };

  bool covers_all_tasks = true;  ///< Not after a resume, or where other ranks shared the work.
  std::map<int, Level> levels;
  std::map<std::string, double> seconds;  ///< Wall time of the phases of the whole run.
  std::vector<double> busy_seconds;       ///< One entry for each thread.
};

}  // namespace krajewski
