// Measures the tasks of a search, and the scheduler on them. docs/long-runs.md gives the method.
#include "bench/long_runs/sleeping_run.hpp"
#include "bench/long_runs/task_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <filesystem>
#include <numeric>

namespace krajewski::bench {
namespace {

constexpr const char* usage = R"(usage:
  many_cores estimate PROBLEM SECONDS     the cost of a run such as 'search 10', from random tasks
  many_cores record SEARCH DIR [SECONDS]  runs a search with the checkpoint DIR, and times its tasks
  many_cores sleep DIR THREADS [SCALE]    the scheduler, with tasks that sleep for those times)";

void estimate(const std::string& problem, double seconds) {
  const Sample sample = sample_tasks(parse_problem(problem), seconds);
  fmt::print("{}: {} tasks, plan {:.3f} s\n", problem, sample.all_tasks, sample.plan);
  if (sample.tasks.size() < 2) return;
  fmt::print("longest measured task {:.3f} s\n", std::ranges::max(sample.tasks));
  const auto sampled = double(sample.tasks.size());
  const auto all = double(sample.all_tasks);
  const double mean = std::accumulate(sample.tasks.begin(), sample.tasks.end(), 0.0) / sampled;
  double squares = 0;
  for (const double time : sample.tasks) squares += (time - mean) * (time - mean);
  const double error = std::sqrt(squares / sampled / (sampled - 1) * (1 - sampled / all));
  fmt::print("estimated from {} tasks: {:.0f} s, standard error {:.0f} s\n", sampled,
             sample.plan + mean * all, error * all);
}

void record(const std::string& text, const std::string& folder, std::optional<double> seconds) {
  const Problem problem = parse_problem(text);
  const auto* search = std::get_if<Search>(&problem);
  if (search == nullptr) throw InputError("only the tasks of a search can be recorded");
  record_tasks(*search, folder, seconds);
  fmt::print("processor time {:.1f} s\n", double(std::clock()) / CLOCKS_PER_SEC);
}

void measure_scheduler(const std::string& folder, int threads, double scale) {
  constexpr int rounds = 5;
  const Recording recording = read_recording(folder);
  const auto classes = [](DiagramList list) {
    list.sort();
    return list.size();
  };
  fmt::print("{}: {} of {} tasks recorded, the longest {:.3f} s; {} different diagrams\n",
             problem_text(recording.problem), recording.tasks.size(), recording.all_tasks,
             std::ranges::max(recording.tasks, {}, &Recording::Task::seconds).seconds,
             classes(recording.diagrams));
  const std::string checkpoint = folder + "/sleeping";
  for (int round = 0; round < rounds; ++round) {
    std::filesystem::remove_all(checkpoint);
    const SleepingRun run = run_sleeping(recording, threads, scale, checkpoint);
    fmt::print(
        "{} threads, times x {}: ideal {:.3f} s; start {:.3f} s, tasks {:.3f} s, end {:.3f} s; {} "
        "diagrams; efficiency {:.1f}% in the tasks, {:.1f}% with start and end\n",
        threads, scale, run.ideal, run.start, run.tasks, run.end, run.diagrams,
        100 * run.ideal / run.tasks, 100 * run.ideal / (run.start + run.tasks + run.end));
  }
  std::filesystem::remove_all(checkpoint);
}

void run(const std::vector<std::string>& words) {
  if (words.size() < 3 || words.size() > 4) throw InputError(usage);
  const auto last = words.size() == 4 ? std::optional(std::stod(words[3])) : std::nullopt;
  if (words[0] == "estimate" && !last) return estimate(words[1], std::stod(words[2]));
  if (words[0] == "record") return record(words[1], words[2], last);
  if (words[0] != "sleep") throw InputError(usage);
  measure_scheduler(words[1], std::stoi(words[2]), last.value_or(1));
}

}  // namespace
}  // namespace krajewski::bench

int main(int argc, char** argv) try {
  krajewski::bench::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
