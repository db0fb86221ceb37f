#include "bench/long_runs/task_times.hpp"

#include "engine/nets/nets_job.hpp"
#include "engine/run/diagram_list.hpp"
#include "engine/search/search_job.hpp"

#include <algorithm>
#include <ctime>
#include <numeric>
#include <random>

namespace krajewski::bench {
namespace {

double processor_seconds() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return double(now.tv_sec) + 1e-9 * double(now.tv_nsec);
}

/// Hands out one task at a time.
class TimingFeed final : public TaskFeed {
 public:
  TimingFeed(TaskTimes& times, Results& total, std::optional<double> budget)
      : times_(times), total_(total), order_(times.all_tasks) {
    std::iota(order_.begin(), order_.end(), 0);
    if (!budget) return;
    std::shuffle(order_.begin(), order_.end(), std::mt19937_64(2005));
    deadline_ = processor_seconds() + *budget;
  }

  std::vector<TaskId> take(std::size_t /*most*/) override {
    start_ = processor_seconds();
    if (taken_ == order_.size() || (deadline_ && start_ > *deadline_)) return {};
    return {order_[taken_++]};
  }

  void finish(std::span<const TaskId> tasks, const Results& results) override {
    total_.diagrams.add_records(results.diagrams.records());
    if (!tasks.empty()) times_.tasks.push_back(processor_seconds() - start_);
  }

 private:
  TaskTimes& times_;
  Results& total_;
  std::vector<TaskId> order_;
  std::size_t taken_ = 0;
  double start_ = 0;
  std::optional<double> deadline_;
};

}  // namespace

TaskTimes measure_tasks(const Problem& problem, std::optional<double> budget) {
  const auto* search = std::get_if<Search>(&problem);
  const auto job =
      search != nullptr ? make_search_job(*search) : make_nets_job(std::get<Nets>(problem));
  RunControl control({.threads = 1, .on_progress = {}});
  TaskTimes times;
  Results total = job->empty_results();
  control.execute([&] {
    const double start = processor_seconds();
    times.all_tasks = job->plan(control);
    times.plan = processor_seconds() - start;
    TimingFeed feed(times, total, budget);
    job->run(feed, control);
  });
  const double start = processor_seconds();
  total.diagrams.sort();
  for_each_text(total.diagrams, [](std::string_view, Label) {});
  times.output = processor_seconds() - start;
  return times;
}

}  // namespace krajewski::bench
