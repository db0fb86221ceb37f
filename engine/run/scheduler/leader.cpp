#include <fmt/format.h>
#include <future>
#include <thread>
#include "engine/run/scheduler/ranks.hpp"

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
      Results results = job.empty_results();
      results.diagrams.add_records(message.words);
      return ledger.finish({}, results);
    }
    case Topic::finished: {
      const Finished finished = words_finished(message.words);
      return ledger.finish(finished.tasks, {finished.levels, job.empty_results().diagrams});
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

std::vector<std::uint64_t> text_words(std::string_view text) {
  return {text.begin(), text.end()};
}

std::string words_text(std::span<const std::uint64_t> words) {
  return {words.begin(), words.end()};
}

std::vector<std::uint64_t> finished_words(const Finished& finished) {
  std::vector<std::uint64_t> words{finished.tasks.size()};
  words.insert(words.end(), finished.tasks.begin(), finished.tasks.end());
  for (const LevelCount& count : finished.levels) {
    words.insert(words.end(), {count.main_net, count.i, count.r, count.zero});
  }
  return words;
}

Finished words_finished(std::span<const std::uint64_t> words) {
  const auto tasks = words.subspan(1, words[0]);
  Finished finished{{tasks.begin(), tasks.end()}, {}};
  for (auto rest = words.subspan(1 + tasks.size()); !rest.empty(); rest = rest.subspan(4)) {
    finished.levels.push_back(
        {int(finished.levels.size()) + 1, rest[0], rest[1], rest[2], rest[3]});
  }
  return finished;
}

}  // namespace krajewski
