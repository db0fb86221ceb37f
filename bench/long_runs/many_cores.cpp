// Measures a run's tasks, and simulates it on many cores and in parts.
//   many_cores "search 8"        all tasks
//   many_cores "search 9" 100    random tasks for 100 s, and an estimate of the whole
#include "bench/long_runs/replay.hpp"
#include "bench/long_runs/task_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace krajewski::bench {
namespace {

constexpr double assumed_latency = 0.001;
constexpr int parts = 16;

double sum(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

void print_estimate(const TaskTimes& times) {
  const auto sampled = double(times.tasks.size());
  const auto all = double(times.all_tasks);
  const double mean = sum(times.tasks) / sampled;
  double squares = 0;
  for (const double seconds : times.tasks) squares += (seconds - mean) * (seconds - mean);
  const double error = std::sqrt(squares / sampled / (sampled - 1) * (1 - sampled / all));
  fmt::print("estimated from {} tasks: {:.0f} s, standard error {:.0f} s\n", sampled,
             times.plan + mean * all, error * all);
}

void print_simulation(const TaskTimes& times) {
  const double serial = times.plan + times.output;
  const double whole = serial + sum(times.tasks);
  fmt::print("whole run {:.3f} s, output {:.3f} s, serial share {:.3f}%\n", whole, times.output,
             100 * serial / whole);
  for (const auto& [ranks, threads] : {std::pair(1, 64), {8, 8}, {64, 1}, {16, 64}, {1024, 1}}) {
    const double tasks = replay(times.tasks, ranks, threads, assumed_latency);
    const auto efficiency = [&, workers = ranks * threads](double plan) {
      return 100 * whole / workers / (plan + tasks + times.output);
    };
    // Each rank plans on all its threads; how well that scales cannot be measured on a few cores.
    fmt::print(
        "simulated {:4} x {:2} threads: efficiency {:.0f}% if the plan is serial, {:.0f}% if it "
        "scales\n",
        ranks, threads, efficiency(times.plan), efficiency(times.plan / threads));
  }
  std::vector<double> costs(parts, times.plan + times.output / parts);
  for (std::size_t task = 0; task < times.tasks.size(); ++task)
    costs[task % parts] += times.tasks[task];
  fmt::print("simulated {} parts: together {:.2f} whole runs, the largest {:.2f} times the mean\n",
             parts, sum(costs) / whole, std::ranges::max(costs) * parts / sum(costs));
}

void run(std::string_view problem, std::optional<double> budget) {
  const TaskTimes times = measure_tasks(parse_problem(problem), budget);
  fmt::print("{}: {} tasks, plan {:.3f} s\n", problem, times.all_tasks, times.plan);
  if (times.tasks.size() < 2) return;
  fmt::print("longest measured task {:.3f} s\n", std::ranges::max(times.tasks));
  if (budget) {
    print_estimate(times);
  } else {
    print_simulation(times);
  }
}

}  // namespace
}  // namespace krajewski::bench

int main(int argc, char** argv) try {
  if (argc < 2 || argc > 3) throw std::invalid_argument("usage: many_cores 'search 8' [SECONDS]");
  krajewski::bench::run(argv[1], argc == 3 ? std::optional(std::stod(argv[2])) : std::nullopt);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
