#include "engine/run/ranks/messages.hpp"

namespace krajewski {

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
