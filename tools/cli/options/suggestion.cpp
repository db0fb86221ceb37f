#include "tools/cli/options/suggestion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace krajewski::cli {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t k = 1; k <= b.size(); ++k) {
      const std::size_t replaced = diagonal + (letter == b[k - 1] ? 0 : 1);
      diagonal = std::exchange(row[k], std::min({replaced, row[k] + 1, row[k - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(std::string_view word, std::span<const std::string_view> names,
                       std::string_view otherwise) {
  std::string best(otherwise);
  std::size_t least = 3;
  for (const std::string_view name : names) {
    const bool shortened = word.size() > 3 && name.starts_with(word);
    const std::size_t distance = shortened ? 1 : edit_distance(word, name);
    if (distance < least) {
      least = distance;
      best = fmt::format("did you mean '{}'?", name);
    }
  }
  return best;
}

}  // namespace krajewski::cli
