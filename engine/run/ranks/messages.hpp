// What the ranks tell each other, as words. All ranks run one program, so nothing is versioned.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/ranks/transport.hpp"

#include <chrono>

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

}  // namespace krajewski
