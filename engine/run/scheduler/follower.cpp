#include "engine/run/scheduler/ranks.hpp"

#include "engine/run/threads.hpp"

#include <algorithm>
#include <cassert>
#include <new>
#include <thread>
#include <utility>

namespace krajewski {
namespace {

/// A signal usually reaches all ranks, and then it is the leader's own that should end the run.
constexpr std::chrono::milliseconds head_start_of_leader(200);
constexpr std::chrono::seconds patience_after_signal(10);

void work(Job& job, RunIdentity& identity, RemoteFeed& feed, RunControl& control) {
  try {
    control.execute([&] {
      identity.tasks = job.plan(control);
      feed.post(Topic::hello, text_words(identity.full_text()));
      job.run(feed, control);
    });
  } catch (const Cancelled&) {
    return;
  } catch (const std::bad_alloc&) {
    feed.post(Topic::failure, text_words("out of memory"));
  } catch (const std::exception& error) {
    feed.post(Topic::failure, text_words(error.what()));
  }
}

void carry_until_stop(RemoteFeed& feed, Transport& transport, const RunControl& control) {
  auto last_calm = std::chrono::steady_clock::now();
  auto last_sign = last_calm;
  int unanswered = 0;
  for (bool has_told = false;;) {
    while (const auto message = transport.receive()) {
      if (message->topic == Topic::stop) return;
      if (message->topic == Topic::grant) feed.grant(message->words);
      unanswered = 0;
    }
    const auto now = std::chrono::steady_clock::now();
    if (now - last_sign >= std::chrono::seconds(1)) {
      last_sign = now;
      if (!transport.is_sending()) transport.send({leader_rank, Topic::alive});
      // One voice is enough. It does not give up, since rank 0 may be reading a large checkpoint.
      if (++unanswered == int(seconds_until_warning) && transport.rank() == 1) {
        control.warn("waiting for rank 0, which is still starting or is held up");
      }
    }
    if (!control.is_cancelled()) last_calm = now;
    if (now - last_calm > patience_after_signal) control.throw_if_cancelled();
    if (now - last_calm > head_start_of_leader && !std::exchange(has_told, true)) {
      feed.post(Topic::failure, text_words("interrupted"));
    }
    if (transport.is_sending()) {
      std::this_thread::sleep_for(poll_interval / 4);
    } else {
      for (Message& message : feed.collect()) transport.send(std::move(message));
    }
  }
}

constexpr std::size_t words_at_once = 1 << 16;
constexpr std::size_t most_tasks_at_once = 1 << 20;
constexpr std::chrono::milliseconds calm_interval(20);

}  // namespace

void follow(Job& job, RunIdentity identity, Transport& transport, RunControl& control) {
  RemoteFeed feed(control);
  std::optional<Thread> own_work;
  try {
    own_work.emplace([&] { work(job, identity, feed, control); });
  } catch (const RunError& error) {
    feed.post(Topic::failure, text_words(error.what()));
  }
  try {
    carry_until_stop(feed, transport, control);
  } catch (...) {
    control.stop();  // So that the thread ends.
    throw;
  }
  control.stop();
  transport.send({leader_rank, Topic::goodbye});
  leave_ranks(transport, control);
}

void RemoteFeed::wait(std::unique_lock<std::mutex>& lock) {
  for_carrier_.notify_one();
  for_workers_.wait_for(lock, calm_interval);
  control_.throw_if_cancelled();
}

// Enough tasks that the rank rarely waits for an answer, but so few that none waits long behind a
// slow one.
void RemoteFeed::request(std::size_t at_least) {
  constexpr std::chrono::milliseconds aimed_time(40);
  constexpr std::size_t most_for_a_thread = 256;
  const std::size_t threads = control_.threads();
  const bool was_quick = Clock::now() - last_grant_ < aimed_time;
  request_size_ = std::clamp(was_quick ? 2 * request_size_ : request_size_ / 2, threads,
                             most_for_a_thread * threads);
  const std::size_t wanted = std::min(std::max(at_least, request_size_), most_tasks_at_once);
  outbox_.push_back({leader_rank, Topic::request, {wanted}});
  is_asking_ = true;
}

std::vector<TaskId> RemoteFeed::take(std::size_t most) {
  control_.throw_if_cancelled();
  std::unique_lock lock(mutex_);
  while (granted_.empty() && !is_exhausted_) {
    if (!is_asking_) request(most);
    wait(lock);
  }
  const auto end = granted_.begin() + std::ptrdiff_t(std::min(most, granted_.size()));
  std::vector<TaskId> batch(granted_.begin(), end);
  granted_.erase(granted_.begin(), end);
  return batch;
}

// The workers wait while the leader lags, so that results cannot pile up here.
void RemoteFeed::finish(std::span<const TaskId> tasks, const Results& results) {
  std::unique_lock lock(mutex_);
  // A cancelled call may have dropped diagrams of these tasks, which another thread had gathered.
  control_.throw_if_cancelled();
  const std::size_t width = results.diagrams.words();
  for (auto rest = results.diagrams.records(); !rest.empty();) {
    while (records_.size() >= words_at_once) wait(lock);
    const auto piece = rest.first(std::min(rest.size(), words_at_once / width * width));
    records_.insert(records_.end(), piece.begin(), piece.end());
    rest = rest.subspan(piece.size());
  }
  finished_.tasks.insert(finished_.tasks.end(), tasks.begin(), tasks.end());
  add_counts(finished_.levels, results.levels);
  // Only the leader knows the share, but the callback may watch more than that.
  control_.report(0);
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

void RemoteFeed::grant(std::span<const std::uint64_t> words) {
  const std::lock_guard lock(mutex_);
  assert(is_asking_ && !words.empty());
  const auto tasks = words.subspan(1);
  tasks_left_ = words[0];
  granted_.insert(granted_.end(), tasks.begin(), tasks.end());
  last_grant_ = Clock::now();
  is_asking_ = false;
  is_exhausted_ = tasks.empty();
  for_workers_.notify_all();
}

}  // namespace krajewski
