#include "engine/run/ranks/remote_feed.hpp"

#include <algorithm>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t words_at_once = 1 << 16;
constexpr std::size_t most_tasks_at_once = 1 << 20;
constexpr std::chrono::milliseconds calm_interval(20);

}  // namespace

void RemoteFeed::wait(std::unique_lock<std::mutex>& lock) {
  for_carrier_.notify_one();
  for_workers_.wait_for(lock, calm_interval);
  control_.throw_if_cancelled();
}

std::vector<TaskId> RemoteFeed::take(std::size_t most) {
  control_.throw_if_cancelled();
  std::unique_lock lock(mutex_);
  while (granted_.empty() && !is_exhausted_) {
    if (!std::exchange(is_asking_, true)) {
      appetite_.learn(std::chrono::duration<double>(Clock::now() - last_grant_).count());
      const std::size_t wanted = std::min(std::max(most, appetite_.tasks()), most_tasks_at_once);
      outbox_.push_back({leader_rank, Topic::request, {wanted}});
    }
    wait(lock);
  }
  const auto end = granted_.begin() + std::ptrdiff_t(std::min(most, granted_.size()));
  std::vector<TaskId> batch(granted_.begin(), end);
  granted_.erase(granted_.begin(), end);
  return batch;
}

// The workers wait while the leader lags, so that results cannot pile up here.
void RemoteFeed::finish(std::span<const TaskId> tasks, const Harvest& harvest) {
  std::unique_lock lock(mutex_);
  // A cancelled call may have dropped diagrams of these tasks, which another thread had gathered.
  control_.throw_if_cancelled();
  const std::size_t width = harvest.diagrams.words();
  for (auto rest = harvest.diagrams.records(); !rest.empty();) {
    while (records_.size() >= words_at_once) wait(lock);
    const auto piece = rest.first(std::min(rest.size(), words_at_once / width * width));
    records_.insert(records_.end(), piece.begin(), piece.end());
    rest = rest.subspan(piece.size());
  }
  finished_.tasks.insert(finished_.tasks.end(), tasks.begin(), tasks.end());
  add_counts(finished_.levels, harvest.levels);
  control_.report(
      0);  // Only the leader knows the share, but the callback may watch more than that.
}

void RemoteFeed::post(Topic topic, std::vector<std::uint64_t> words) {
  const std::lock_guard lock(mutex_);
  outbox_.push_back({leader_rank, topic, std::move(words)});
}

// Diagrams go first: the leader may save a task as done the moment that it hears of it.
void RemoteFeed::pack_results() {
  if (!records_.empty()) {
    outbox_.push_back({leader_rank, Topic::diagrams, std::exchange(records_, {})});
    for_workers_.notify_all();
  }
  if (!finished_.tasks.empty()) {
    outbox_.push_back({leader_rank, Topic::finished, finished_words(std::exchange(finished_, {}))});
  }
}

std::vector<Message> RemoteFeed::collect() {
  std::unique_lock lock(mutex_);
  const std::chrono::microseconds patience = is_asking_ ? poll_interval / 4 : calm_interval;
  for_carrier_.wait_for(lock, patience,
                        [&] { return !outbox_.empty() || records_.size() >= words_at_once; });
  pack_results();
  return std::exchange(outbox_, {});
}

void RemoteFeed::grant(std::span<const std::uint64_t> tasks) {
  const std::lock_guard lock(mutex_);
  granted_.insert(granted_.end(), tasks.begin(), tasks.end());
  last_grant_ = Clock::now();
  is_asking_ = false;
  is_exhausted_ = tasks.empty();
  for_workers_.notify_all();
}

}  // namespace krajewski
