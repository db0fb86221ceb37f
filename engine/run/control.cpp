#include "engine/run/control.hpp"

#include "engine/run/memory.hpp"
#include "engine/run/threads.hpp"

#include <fmt/format.h>
#include <tbb/info.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t most_list_bytes = std::size_t{1} << 30;
constexpr std::chrono::milliseconds report_interval(200);
constexpr double most_checkpoint_seconds = 1e7;

/// The run whose execute() this thread is in.
thread_local const RunControl* executing = nullptr;

}  // namespace

RunControl::RunControl(RunOptions options)
    : options_(std::move(options)),
      threads_(options_.threads == 0 ? tbb::info::default_concurrency() : options_.threads) {
  if (threads_ < 1 || threads_ > most_threads) {
    throw InputError(fmt::format("the threads must be 1 to {}, not {}", most_threads, threads_));
  }
  if (const double seconds = options_.checkpoint_seconds;
      !(seconds >= 0 && seconds <= most_checkpoint_seconds)) {
    throw InputError(fmt::format("the interval of a checkpoint must be 0 to {} seconds, not {}",
                                 most_checkpoint_seconds, seconds));
  }
  const std::size_t cap = options_.memory_bytes == 0 ? default_memory() : options_.memory_bytes;
  list_bytes = std::min(cap / 4, most_list_bytes);
  memory_bytes = cap - list_bytes - 2 * queue_bytes();
}

void RunControl::execute(const std::function<void()>& work) const {
  if (executing == this) return work();
  struct Scope {
    const RunControl* outer;
    ~Scope() { executing = outer; }
  } const scope{std::exchange(executing, this)};
  run_in_arena(threads_, work, [this](int started, const std::string& cause) {
    if (has_warned_of_threads_.exchange(true)) return;
    warn(fmt::format("going on with {} of {} threads: {}", started, threads_, cause));
  });
}

void RunControl::warn(const std::string& text) const {
  if (options_.on_warning) options_.on_warning(text);
}

void RunControl::report(double share_done) {
  if (share_done_.exchange(share_done) != share_done) share_underway_ = 0;
  publish(share_done);
}

void RunControl::advance(double share) {
  constexpr double almost_all = 0.999;
  publish(std::min(share_done_ + (share_underway_ += share), almost_all));
}

void RunControl::publish(double share_done) {
  if (!options_.on_progress || reporting_.test_and_set(std::memory_order_acquire)) return;
  share_done = last_share_ = std::max(share_done, last_share_);
  const Clock::time_point now = Clock::now();
  const auto seconds_since = [&](Clock::time_point then) {
    return std::chrono::duration<double>(now - then).count();
  };
  const bool is_first = first_share_ < 0;
  if (is_first) {
    first_share_ = share_done;
    first_report_ = now;
  }
  if (is_first || share_done >= 1 || now - last_report_ >= report_interval) {
    last_report_ = now;
    Progress progress{share_done, seconds_since(start_), std::nullopt};
    if (share_done > first_share_) {
      progress.seconds_left =
          seconds_since(first_report_) * (1 - share_done) / (share_done - first_share_);
    }
    options_.on_progress(progress);
  }
  reporting_.clear(std::memory_order_release);
}

}  // namespace krajewski
