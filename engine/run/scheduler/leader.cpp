#include "engine/run/scheduler/ranks.hpp"
#include "engine/run/threads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>
#include <utility>

namespace krajewski {
namespace {

constexpr double patience_after_cancel = 0.4;

void check_hello(const Message& message, const RunIdentity& identity) {
  const std::string theirs = words_text(message.words);
  if (theirs == identity.full_text()) return;
  throw InputError(fmt::format("all ranks must run the same, but rank {} has {} and rank 0 has {}",
                               message.peer, theirs, identity.full_text()));
}

}  // namespace

Leader::Leader(Transport& transport, RunControl& control, double timeout)
    : transport_(transport), control_(control), timeout_(timeout), followers_(transport.ranks()) {
  followers_[leader_rank].has_left = true;
}

std::optional<Message> Leader::listen() {
  // A long lap is our own silence, as when the scheduler has suspended the whole job.
  constexpr double longest_lap = 0.1;
  listened_ += std::min(watch_.lap(), longest_lap);
  if (listened_ - checked_at_ >= longest_lap) check_silence();
  std::optional<Message> message = transport_.receive();
  if (!message) {
    std::this_thread::sleep_for(poll_interval);
    return message;
  }
  followers_[message->peer] = {listened_, message->topic == Topic::goodbye};
  return message;
}

void Leader::check_silence() {
  checked_at_ = listened_;
  for (std::size_t rank = 0; rank < followers_.size(); ++rank) {
    Follower& follower = followers_[rank];
    const double silence = follower.has_left ? 0 : listened_ - follower.heard_at;
    if (silence > timeout_) {
      has_lost_a_rank_ = true;
      throw RunError(fmt::format("rank {} has given no sign of life for {:g} s", rank, timeout_));
    }
    if (silence > std::min(seconds_until_warning, timeout_ / 2) &&
        !std::exchange(follower.is_missed, true)) {
      control_.warn(fmt::format("waiting for rank {}, which is silent; giving up after {:g} s",
                                rank, timeout_));
    }
  }
}

void Leader::answer(const Message& message, const Job& job, Ledger& ledger) {
  switch (message.topic) {
    case Topic::hello:
      return check_hello(message, ledger.identity());
    case Topic::alive:
      return transport_.send({message.peer, Topic::alive});
    case Topic::request: {
      const std::vector<TaskId> tasks = ledger.hand_out(message.words.at(0));
      std::vector<std::uint64_t> words{ledger.tasks_left()};
      words.insert(words.end(), tasks.begin(), tasks.end());
      return transport_.send({message.peer, Topic::grant, std::move(words)});
    }
    case Topic::diagrams: {
      Results results = job.empty_results();
      results.diagrams.add_records(message.words);
      return ledger.enter({}, results);
    }
    case Topic::finished: {
      const Finished finished = words_finished(message.words);
      return ledger.enter(finished.tasks, {finished.levels, job.empty_results().diagrams});
    }
    default:
      throw RunError(fmt::format("rank {}: {}", message.peer, words_text(message.words)));
  }
}

void Leader::lead(Job& job, Ledger& ledger) {
  const Thread own_work([&] { control_.execute([&] { job.run(ledger, control_); }); });
  try {
    while (!own_work.has_ended() || !ledger.is_finished()) {
      control_.throw_if_cancelled();
      if (const auto message = listen()) answer(*message, job, ledger);
      if (own_work.has_ended()) ledger.store_unless_busy();  // No worker is left to do it.
    }
  } catch (...) {
    control_.stop();  // So that the thread ends.
    throw;
  }
}

void Leader::dismiss(const RunIdentity* identity) {
  for (int rank = 1; rank < transport_.ranks(); ++rank) transport_.send({rank, Topic::stop});
  const std::atomic<bool>* const cancel = control_.options().cancel;
  std::vector<Message> late_hellos;
  double calm_at = listened_;
  try {
    while (!std::ranges::all_of(followers_, &Follower::has_left)) {
      if (cancel == nullptr || !*cancel) calm_at = listened_;
      if (has_lost_a_rank_ || listened_ - calm_at > patience_after_cancel) return;
      auto message = listen();
      if (message && message->topic == Topic::hello) late_hellos.push_back(std::move(*message));
    }
    leave_ranks(transport_, control_);
  } catch (const RunError& error) {
    control_.warn(error.what());  // The run needs that rank no more.
  }
  if (identity == nullptr) return;
  for (const Message& hello : late_hellos) check_hello(hello, *identity);
}

}  // namespace krajewski
