#include "tools/cli/base/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <numeric>
#include <utility>
#include <vector>

namespace krajewski::cli {
namespace {

bool quiet_requested = false;
const auto start = std::chrono::steady_clock::now();

// Messages quote users' text, which must not steer the terminal.
std::string printable(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    result += byte < 0x20 || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return result;
}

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

void write_to_stderr(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void complain(std::string_view cause) {
  write_to_stderr("krajewski: " + printable(cause) + "\n");
}

void summarize(std::string_view line) {
  if (!quiet_requested) write_to_stderr(printable(line) + "\n");
}

void set_quiet(bool quiet) {
  quiet_requested = quiet;
}

bool is_quiet() {
  return quiet_requested;
}

double seconds_since_start() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::string counted(std::uint64_t number, std::string_view noun) {
  if (number == 1) return fmt::format("1 {}", noun);
  if (noun.ends_with("ix")) return fmt::format("{} {}ces", number, noun.substr(0, noun.size() - 1));
  return fmt::format("{} {}{}", number, noun, noun.ends_with('s') ? "es" : "s");
}

std::string duration_text(double seconds) {
  if (seconds < 10) return fmt::format("{:.2f} s", seconds);
  if (seconds >= 48 * 3600) return fmt::format("{:.0f} days", seconds / (24 * 3600));
  const auto whole = static_cast<int>(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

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
