#include "tools/cli/process/messages.hpp"

#include <fmt/core.h>

#include <chrono>
#include <cstdio>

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

}  // namespace krajewski::cli
