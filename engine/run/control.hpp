// The running side of RunOptions: threads, cancelling, progress, and what a run costs.
#pragma once

#include <krajewski/run.hpp>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace krajewski {

/// What each level and phase of a run cost. docs/laboratory.md lists the names.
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

/// Wall time, for profiles and for sizing batches and passes.
class Stopwatch {
 public:
  /// The seconds since the last lap, or since the start.
  double lap() {
    const Clock::time_point before = std::exchange(last_, Clock::now());
    return std::chrono::duration<double>(last_ - before).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_ = Clock::now();
};

inline constexpr int most_threads = 4096;

class RunControl {
 public:
  /// Throws InputError for an impossible number of threads or of seconds between saves.
  explicit RunControl(RunOptions options);

  const RunOptions& options() const { return options_; }
  int threads() const { return threads_; }

  /// Runs `work` in a oneTBB arena of threads() threads, or with a warning of as many as the system
  /// will start. All parallel work goes through here. The threads end with the outermost call.
  void execute(const std::function<void()>& work) const;
  void warn(const std::string& text) const;

  /// Throws Cancelled if the run is to stop. Cheap enough for inner loops.
  void throw_if_cancelled() const {
    if (is_cancelled()) throw Cancelled(share_done_.load());
  }
  bool is_cancelled() const {
    return stopped_.load(std::memory_order_relaxed) ||
           (options_.cancel != nullptr && options_.cancel->load(std::memory_order_relaxed));
  }
  /// Cancels the run from within.
  void stop() { stopped_ = true; }

  /// Any thread may call it, as often as it likes. The first call sets the share from which the
  /// time left is extrapolated.
  void report(double share_done);
  /// Moves the progress on by work on tasks that are still unfinished, until the next new report.
  void advance(double share);

  /// What the job's own tables may take.
  std::size_t memory_bytes;
  /// What the run's list of diagrams may take before it goes to disk.
  std::size_t list_bytes;
  /// What may wait for that list, while as much again is being added to it.
  std::size_t queue_bytes() const { return list_bytes / 8; }
  /// How long the job should at most hold a task before it finishes it.
  double seconds_per_batch = 20;
  /// If set, the job fills it in before run() returns.
  Profile* profile = nullptr;

 private:
  using Clock = std::chrono::steady_clock;

  void publish(double share_done);

  RunOptions options_;
  int threads_;
  std::atomic<bool> stopped_ = false;
  mutable std::atomic<bool> has_warned_of_threads_ = false;
  /// Written often, so it has a cache line apart from what the inner loops read.
  alignas(64) std::atomic<double> share_done_ = 0;
  std::atomic<double> share_underway_ = 0;
  std::atomic_flag reporting_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point first_report_;
  Clock::time_point last_report_;
  double first_share_ = -1;
  double last_share_ = 0;
};

}  // namespace krajewski
