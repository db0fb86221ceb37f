// What leader and followers share: how they meet and part, and the words of their messages.
#include "engine/run/scheduler/ranks.hpp"

#include "engine/run/threads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <thread>

namespace krajewski {
namespace {

Message await_message(Transport& transport) {
  for (;; std::this_thread::sleep_for(poll_interval)) {
    if (auto message = transport.receive()) return std::move(*message);
  }
}

std::vector<std::uint64_t> assignment_words(const Assignment& own) {
  std::vector<std::uint64_t> words{own.part.index, own.part.count, own.problem.size(),
                                   own.files.size()};
  const std::string texts = own.problem + own.files + own.output;
  words.insert(words.end(), texts.begin(), texts.end());
  return words;
}

Assignment words_assignment(std::span<const std::uint64_t> words) {
  const std::string texts = words_text(words.subspan(4));
  return {texts.substr(0, words[2]),
          {std::uint32_t(words[0]), std::uint32_t(words[1])},
          texts.substr(words[2], words[3]),
          texts.substr(words[2] + words[3])};
}

/// Throws InputError in place of `refused`.
Cooperation cooperation_of(std::span<const Assignment> all) {
  const auto refusal = [&](std::size_t a, std::size_t b, auto text) {
    return InputError(fmt::format(
        "all ranks must run the same, or each another part of it, but rank {} has {} and rank {} "
        "has {}; with KRAJEWSKI_MPI=off each runs on its own",
        b, text(all[b]), a, text(all[a])));
  };
  const auto problem = [](const Assignment& own) { return own.problem; };
  const auto part = [](const Assignment& own) { return "the part " + part_text(own.part); };
  const auto files = [](const Assignment& own) { return "the words '" + own.files + "'"; };
  const bool are_apart = std::ranges::any_of(
      all, [&](const Assignment& own) { return own.part != all[leader_rank].part; });
  std::map<std::uint32_t, std::size_t> ranks_by_part;
  std::map<std::string, std::size_t> ranks_by_output;
  for (std::size_t rank = 0; rank < all.size(); ++rank) {
    const Assignment& own = all[rank];
    if (own.problem != all[leader_rank].problem) throw refusal(leader_rank, rank, problem);
    if (own.part.count != all[leader_rank].part.count) throw refusal(leader_rank, rank, part);
    if (!are_apart) {
      if (own.files != all[leader_rank].files) throw refusal(leader_rank, rank, files);
      continue;
    }
    const std::size_t first = ranks_by_part.emplace(own.part.index, rank).first->second;
    if (first != rank) throw refusal(first, rank, part);
    const std::size_t writer = ranks_by_output.emplace(own.output, rank).first->second;
    if (writer != rank && !own.output.empty()) {
      throw InputError(
          fmt::format("the ranks {} and {} would write different parts to one file, {}", writer,
                      rank, own.output));
    }
  }
  return are_apart ? Cooperation::apart : Cooperation::together;
}

}  // namespace

Cooperation compare_assignments(const Assignment& own, Transport& transport) {
  const auto conclude = [&](Cooperation cooperation) {
    for (int rank = 1; transport.rank() == leader_rank && rank < transport.ranks(); ++rank) {
      transport.send({rank, Topic::cooperation, {std::uint64_t(cooperation)}});
    }
    // They must have left before rank 0 turns to its plan, during which it carries no messages.
    while (transport.is_sending()) std::this_thread::sleep_for(poll_interval);
    if (cooperation != Cooperation::together) transport.close();
    return cooperation;
  };
  if (transport.rank() != leader_rank) {
    transport.send({leader_rank, Topic::assignment, assignment_words(own)});
    return conclude(Cooperation(await_message(transport).words.at(0)));
  }
  std::vector<Assignment> all(transport.ranks(), own);
  for (int heard = 1; heard < transport.ranks(); ++heard) {
    const Message message = await_message(transport);
    all[message.peer] = words_assignment(message.words);
  }
  try {
    return conclude(cooperation_of(all));
  } catch (const InputError&) {
    conclude(Cooperation::refused);
    throw;
  }
}

void leave_ranks(Transport& transport, const RunControl& control) {
  std::optional<Alarm> alarm;
  try {
    alarm.emplace(seconds_until_warning, [&control, rank = transport.rank()] {
      control.warn(fmt::format("rank {} is waiting for the other ranks to end", rank));
    });
  } catch (const RunError& error) {
    control.warn(error.what());  // No reason to lose the result.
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
