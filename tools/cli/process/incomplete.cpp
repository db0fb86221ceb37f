#include "tools/cli/process/incomplete.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>

namespace krajewski::cli {
namespace {

/// Each holds a descriptor plus 1, or 0. There are more than a command has outputs.
std::array<std::atomic<int>, 8> unfinished_streams{};

/// Replaces the first `from`, if there is one.
bool replace(int from, int to) {
  for (auto& stream : unfinished_streams) {
    if (int expected = from; stream.compare_exchange_strong(expected, to)) return true;
  }
  return false;
}

}  // namespace

void set_unfinished(int descriptor, bool unfinished) {
  if (!replace(descriptor + 1, unfinished ? descriptor + 1 : 0) && unfinished) {
    replace(0, descriptor + 1);
  }
}

void mark_if_unfinished(int descriptor) {
  if (!replace(descriptor + 1, 0)) return;
  // A slow reader keeps its pipe full.
  if (const int size = fcntl(descriptor, F_GETPIPE_SZ); size > 0) {
    fcntl(descriptor, F_SETPIPE_SZ, 2 * size);
  }
  std::array<char, incomplete_mark.size() + 2> line{};
  line.fill('\n');  // The first ends a line that was half written.
  incomplete_mark.copy(&line[1], incomplete_mark.size());
  write_if_ready(descriptor, {line.data(), line.size()});
}

void mark_all_unfinished() {
  for (const auto& stream : unfinished_streams) {
    if (const int held = stream; held != 0) mark_if_unfinished(held - 1);
  }
}

void write_if_ready(int descriptor, std::string_view text) {
  pollfd request{descriptor, POLLOUT, 0};
  if (poll(&request, 1, 100) != 1) return;
  [[maybe_unused]] const auto written = write(descriptor, text.data(), text.size());
}

}  // namespace krajewski::cli
