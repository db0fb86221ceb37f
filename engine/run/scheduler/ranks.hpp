// One run on many processes. Rank 0, the leader, keeps the ledger, answers the other ranks, and
// works like them. Those, the followers, work on the tasks that it grants, and keep no results.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include "engine/run/job.hpp"
#include "engine/run/scheduler/ledger.hpp"
#include "engine/run/scheduler/transport.hpp"
#include "engine/run/stored/sealed_text.hpp"

namespace krajewski {

inline constexpr int leader_rank = 0;
/// MPI's own waiting would keep a core busy, so the ranks look for messages and sleep in between.
inline constexpr std::chrono::microseconds poll_interval(500);

std::vector<std::uint64_t> text_words(std::string_view text);
std::string words_text(std::span<const std::uint64_t> words);

struct Finished {
  std::vector<TaskId> tasks;
  std::vector<LevelCount> levels;
};

std::vector<std::uint64_t> finished_words(const Finished& finished);
Finished words_finished(std::span<const std::uint64_t> words);

class RemoteFeed final : public TaskFeed {
 public:
  explicit RemoteFeed(RunControl& control) : control_(control), request_size_(control.threads()) {}

  std::vector<TaskId> take(std::size_t most) override;
  void finish(std::span<const TaskId> tasks, const Results& results) override;
  /// Queues a message for the leader.
  void post(Topic topic, std::vector<std::uint64_t> words);

  /// For the carrier: what is to be sent, after a wait for it that is short if an answer is due.
  std::vector<Message> collect();
  void grant(std::span<const std::uint64_t> tasks);

 private:
  using Clock = std::chrono::steady_clock;

  /// Waits for the carrier, but not past a cancel.
  void wait(std::unique_lock<std::mutex>& lock);
  void pack_results();

  RunControl& control_;
  std::mutex mutex_;
  std::condition_variable for_workers_;
  std::condition_variable for_carrier_;
  RequestSize request_size_;
  std::deque<TaskId> granted_;
  Clock::time_point last_grant_;
  bool is_asking_ = false;
  bool is_exhausted_ = false;
  std::vector<std::uint64_t> records_;
  Finished finished_;
  std::vector<Message> outbox_;
};

/// Returns when all tasks are finished. Throws if this rank or another fails.
void lead(Job& job, Ledger& ledger, Transport& transport, RunControl& control);

/// Ends the other ranks, whether lead() has returned, has thrown or was never called. After a
/// cancel it waits only briefly: the launcher may have sent the signal because a rank has died.
void dismiss_followers(Transport& transport, const RunOptions& options);

/// Returns when the leader says so. A failure goes to the leader, which reports it for all.
/// The number of tasks in `identity` need not be filled in.
void follow(Job& job, RunIdentity identity, Transport& transport, RunControl& control);

}  // namespace krajewski
