// A follower's feed. The workers leave their wishes and results here, and the one thread that may
// use the transport carries them.
#pragma once

#include "engine/run/ranks/batch_size.hpp"
#include "engine/run/ranks/messages.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>

namespace krajewski {

class RemoteFeed final : public TaskFeed {
 public:
  explicit RemoteFeed(RunControl& control) : control_(control), appetite_(control.threads()) {}

  std::vector<TaskId> take(std::size_t most) override;
  void finish(std::span<const TaskId> tasks, const Harvest& harvest) override;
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
  Appetite appetite_;
  std::deque<TaskId> granted_;
  Clock::time_point last_grant_;
  bool is_asking_ = false;
  bool is_exhausted_ = false;
  std::vector<std::uint64_t> records_;
  Finished finished_;
  std::vector<Message> outbox_;
};

}  // namespace krajewski
