// What each task of a job costs, measured on one thread.
#pragma once

#include "engine/run/problem.hpp"

#include <vector>

namespace krajewski::bench {

/// All in seconds of processor time.
struct TaskTimes {
  std::size_t all_tasks = 0;
  double plan = 0;
  std::vector<double> tasks;  ///< In the order in which they ran.
  double output = 0;          ///< Sorting the list and making its text.
};

/// Runs all tasks in order; or, given a budget, seeded random ones until it is spent.
TaskTimes measure_tasks(const Problem& problem, std::optional<double> budget);

}  // namespace krajewski::bench
