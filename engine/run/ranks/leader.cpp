#include "engine/run/ranks/leader.hpp"

#include "engine/run/ranks/messages.hpp"

#include <fmt/core.h>

#include <future>
#include <thread>

namespace krajewski {
namespace {

constexpr std::chrono::milliseconds patience_after_cancel(400);

void check_hello(const Message& message, const RunIdentity& identity) {
  const std::string theirs = words_text(message.words);
  if (theirs == identity.full_text()) return;
  throw InputError(fmt::format("all ranks must run the same, but rank {} has {} and rank 0 has {}",
                               message.peer, theirs, identity.full_text()));
}

void answer(const Message& message, const Job& job, Ledger& ledger, Transport& transport) {
  switch (message.topic) {
    case Topic::hello:
      return check_hello(message, ledger.identity());
    case Topic::request: {
      const std::vector<TaskId> tasks = ledger.take(message.words.at(0));
      return transport.send({message.peer, Topic::grant, {tasks.begin(), tasks.end()}});
    }
    case Topic::diagrams: {
      Harvest harvest = job.empty_harvest();
      harvest.diagrams.add_records(message.words);
      return ledger.finish({}, harvest);
    }
    case Topic::finished: {
      const Finished finished = words_finished(message.words);
      return ledger.finish(finished.tasks, {finished.levels, job.empty_harvest().diagrams});
    }
    default:
      throw RunError(fmt::format("rank {}: {}", message.peer, words_text(message.words)));
  }
}

}  // namespace

void lead(Job& job, Ledger& ledger, Transport& transport, RunControl& control) {
  auto own_work =
      std::async(std::launch::async, [&] { control.execute([&] { job.run(ledger, control); }); });
  try {
    while (own_work.valid() || !ledger.is_finished()) {
      if (own_work.valid() &&
          own_work.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        own_work.get();
      }
      control.throw_if_cancelled();
      if (const auto message = transport.receive()) {
        answer(*message, job, ledger, transport);
      } else {
        std::this_thread::sleep_for(poll_interval);
      }
    }
  } catch (...) {
    control.stop();  // The future waits for its thread.
    throw;
  }
}

void dismiss_followers(Transport& transport, const RunOptions& options) {
  for (int rank = 1; rank < transport.ranks(); ++rank) transport.send({rank, Topic::stop});
  auto last_calm = std::chrono::steady_clock::now();
  for (int present = transport.ranks() - 1; present > 0;) {
    const auto now = std::chrono::steady_clock::now();
    if (options.cancel == nullptr || !*options.cancel) last_calm = now;
    if (now - last_calm > patience_after_cancel) return;
    if (const auto message = transport.receive()) {
      if (message->topic == Topic::goodbye) --present;
    } else {
      std::this_thread::sleep_for(poll_interval);
    }
  }
  transport.close();
}

}  // namespace krajewski
