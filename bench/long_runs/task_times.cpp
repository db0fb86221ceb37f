#include "bench/long_runs/task_times.hpp"

#include "engine/nets/nets_job.hpp"
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/run/stored/checkpoint.hpp"
#include "engine/run/threads.hpp"
#include "engine/search/search_job.hpp"

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <map>
#include <mutex>
#include <numeric>
#include <random>
#include <utility>

namespace krajewski::bench {
namespace {

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return double(now.tv_sec) + 1e-9 * double(now.tv_nsec);
}

/// Hands out one task at a time, in random order.
class SamplingFeed final : public TaskFeed {
 public:
  SamplingFeed(Sample& sample, double seconds) : sample_(sample), order_(sample.all_tasks) {
    std::iota(order_.begin(), order_.end(), 0);
    std::shuffle(order_.begin(), order_.end(), std::mt19937_64(2005));
    deadline_ = thread_seconds() + seconds;
  }

  std::vector<TaskId> take(std::size_t /*most*/) override {
    start_ = thread_seconds();
    if (taken_ == order_.size() || start_ > deadline_) return {};
    return {order_[taken_++]};
  }

  void finish(std::span<const TaskId> tasks, const Results& /*results*/) override {
    if (!tasks.empty()) sample_.tasks.push_back(thread_seconds() - start_);
  }

 private:
  Sample& sample_;
  std::vector<TaskId> order_;
  std::size_t taken_ = 0;
  double start_ = 0;
  double deadline_ = 0;
};

/// Stands between a search and its feed, and passes on one task at a time.
class RecordedJob final : public Job, TaskFeed {
 public:
  RecordedJob(const Search& search, const std::string& path)
      : job_(make_search_job(search)), log_(path, std::ios::app) {
    log_.exceptions(std::ios::failbit | std::ios::badbit);
  }

  std::string identity() const override { return job_->identity(); }
  Results empty_results() const override { return job_->empty_results(); }
  std::size_t plan(RunControl& control) override { return job_->plan(control); }
  void run(TaskFeed& feed, RunControl& control) override {
    feed_ = &feed;
    job_->run(*this, control);
  }

 private:
  // A task's time is taken here, since another thread may be the one that hands it in.
  std::vector<TaskId> take(std::size_t /*most*/) override {
    thread_local std::vector<TaskId> held;
    thread_local double start = 0;
    const double seconds = thread_seconds() - start;
    for (const TaskId task : std::exchange(held, {})) {
      const std::lock_guard lock(mutex_);
      log_ << task << ' ' << seconds << ' ' << diagrams_.exchange(0) << '\n' << std::flush;
    }
    held = feed_->take(1);
    start = thread_seconds();
    return held;
  }

  void finish(std::span<const TaskId> tasks, const Results& results) override {
    diagrams_ += results.diagrams.size();
    feed_->finish(tasks, results);
  }

  std::unique_ptr<Job> job_;
  TaskFeed* feed_ = nullptr;
  std::mutex mutex_;
  std::ofstream log_;
  std::atomic<std::size_t> diagrams_ = 0;
};

}  // namespace

Sample sample_tasks(const Problem& problem, double seconds) {
  const auto* search = std::get_if<Search>(&problem);
  const auto job =
      search != nullptr ? make_search_job(*search) : make_nets_job(std::get<Nets>(problem));
  RunControl control({.threads = 1});
  Sample sample;
  control.execute([&] {
    const double start = thread_seconds();
    sample.all_tasks = job->plan(control);
    sample.plan = thread_seconds() - start;
    SamplingFeed feed(sample, seconds);
    job->run(feed, control);
  });
  return sample;
}

void record_tasks(const Search& search, const std::string& folder, std::optional<double> seconds) {
  std::filesystem::create_directories(folder);
  RecordedJob job(search, folder + "/tasks");
  std::atomic<bool> cancel = false;
  std::optional<Alarm> alarm;
  if (seconds) alarm.emplace(*seconds, [&] { cancel = true; });
  try {
    run_whole(search, job, {.cancel = &cancel, .checkpoint = folder});
  } catch (const Cancelled&) {
    return;
  }
}

Recording read_recording(const std::string& folder) {
  const std::string path = folder + "/krajewski.state";
  std::ifstream state(path);
  const RunIdentity identity = read_checkpoint_state(state, path).run.identity;
  Recording recording{identity.problem, identity.tasks, {}, list_for(identity.problem)};
  RunControl control({.threads = 1});
  control.list_bytes = control.memory_bytes;
  Checkpoint(folder, identity).load(recording.diagrams, control);
  const auto job = make_search_job(std::get<Search>(identity.problem));
  control.execute([&] { job->plan(control); });
  recording.long_tasks = job->long_tasks();

  std::map<TaskId, Recording::Task> tasks;  // After a resume a task may be there twice.
  std::ifstream log(folder + "/tasks");
  TaskId number = 0;
  for (Recording::Task task; log >> number >> task.seconds >> task.diagrams;) tasks[number] = task;
  for (const auto& entry : tasks) recording.tasks.push_back(entry.second);
  if (tasks.empty() || recording.diagrams.size() == 0) {
    throw InputError(folder + " holds no recorded tasks and diagrams");
  }
  return recording;
}

}  // namespace krajewski::bench
