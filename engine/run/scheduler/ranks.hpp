// One run on many processes. Rank 0, the leader, keeps the ledger, answers the other ranks, and
// works like them. Those, the followers, work on the tasks that it grants, and keep no results.
// In each rank one thread carries the messages, since MPI need not allow more.
// All ranks run one program, so no message is versioned.
#pragma once

#include "engine/run/scheduler/ledger.hpp"
#include "engine/run/scheduler/transport.hpp"

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>

namespace krajewski {

inline constexpr int leader_rank = 0;
/// MPI's own waiting would keep a core busy, so the ranks look for messages and sleep in between.
inline constexpr std::chrono::microseconds poll_interval(500);
/// A rank that waits so long for another says so.
inline constexpr double seconds_until_warning = 10;

/// What a rank was started to do.
struct Assignment {
  std::string problem;  ///< With the job's identity.
  Part part;
  std::string files;   ///< The command and options that say what is written, and where.
  std::string output;  ///< The full path of the result's file, if there is one.
};

enum class Cooperation : std::uint8_t {
  together,  ///< All have the same assignment.
  apart,     ///< Each has a different part of one problem, and does it alone.
  refused,   ///< Anything else. Rank 0 says why.
};

/// All ranks call it before any work. Unless they work together, it closes the transport. In place
/// of `refused`, rank 0 throws InputError. It waits for ever: the caller must set an alarm.
Cooperation compare_assignments(const Assignment& own, Transport& transport);

/// Closes the transport, with a warning if the other ranks keep it waiting.
void leave_ranks(Transport& transport, const RunControl& control);

std::vector<std::uint64_t> text_words(std::string_view text);
std::string words_text(std::span<const std::uint64_t> words);

struct Finished {
  std::vector<TaskId> tasks;
  std::vector<LevelCount> levels;
};

std::vector<std::uint64_t> finished_words(const Finished& finished);
Finished words_finished(std::span<const std::uint64_t> words);

class Leader {
 public:
  /// It gives up on a rank that shows no sign of life for `timeout` seconds.
  Leader(Transport& transport, RunControl& control, double timeout);

  /// Returns when all tasks are finished. Throws if this rank or another fails.
  void lead(Job& job, Ledger& ledger);
  /// Ends the other ranks, whether lead() has returned, has thrown or was never called. Then throws
  /// InputError if one of them, late as it was, had another run than `identity`. After a cancel it
  /// waits only briefly: the launcher may have sent the signal because a rank has died.
  void dismiss(const RunIdentity* identity);

 private:
  struct Follower {
    double heard_at = 0;
    bool has_left = false;
    bool is_missed = false;  ///< The user has been warned of it.
  };

  /// The next message, or none after a short sleep. Throws RunError if a rank is silent too long.
  std::optional<Message> listen();
  void check_silence();
  void answer(const Message& message, const Job& job, Ledger& ledger);

  Transport& transport_;
  RunControl& control_;
  double timeout_;
  std::vector<Follower> followers_;  ///< By rank.
  Stopwatch watch_;
  double listened_ = 0;  ///< The seconds spent listening, which is the clock of `heard_at`.
  double checked_at_ = 0;
  bool has_lost_a_rank_ = false;
};

/// Returns when the leader says so. A failure goes to the leader, which reports it for all.
/// The number of tasks in `identity` need not be filled in.
void follow(Job& job, RunIdentity identity, Transport& transport, RunControl& control);

/// A follower's feed. The workers leave their requests and results here, and the carrier sends
/// them.
class RemoteFeed final : public TaskFeed {
 public:
  explicit RemoteFeed(RunControl& control) : control_(control), request_size_(control.threads()) {}

  std::vector<TaskId> take(std::size_t most) override;
  void finish(std::span<const TaskId> tasks, const Results& results) override;
  std::size_t tasks_left() const override { return tasks_left_; }
  /// Queues a message for the leader.
  void post(Topic topic, std::vector<std::uint64_t> words);

  /// For the carrier: what is to be sent, after a wait for it that is short if an answer is due.
  std::vector<Message> collect();
  /// Takes the words of a grant.
  void grant(std::span<const std::uint64_t> words);

 private:
  using Clock = std::chrono::steady_clock;

  void request(std::size_t at_least);
  /// Waits for the carrier, but not past a cancel.
  void wait(std::unique_lock<std::mutex>& lock);
  void pack_results();

  RunControl& control_;
  std::mutex mutex_;
  std::condition_variable for_workers_;
  std::condition_variable for_carrier_;
  std::size_t request_size_;
  std::deque<TaskId> granted_;
  std::atomic<std::size_t> tasks_left_ = 0;
  Clock::time_point last_grant_;
  bool is_asking_ = false;
  bool is_exhausted_ = false;
  std::vector<std::uint64_t> records_;
  Finished finished_;
  std::vector<Message> outbox_;
};

}  // namespace krajewski
