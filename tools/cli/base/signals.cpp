#include "tools/cli/base/signals.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <ctime>
#include <exception>

namespace krajewski::cli {
namespace {

std::atomic<bool> cancel_requested = false;
std::atomic<int> open_scopes = 0;
std::atomic<int> caught_signal = 0;
std::atomic<std::time_t> first_caught_at = 0;
std::array<std::atomic<const char*>, 8> doomed_files{};

[[noreturn]] void end_interrupted() {
  end_now(interruption_status(), "krajewski: interrupted; the result is not complete\n");
}

void on_signal(int number) {
  // Launchers such as timeout send one signal twice, which is no sign of impatience.
  const std::time_t now = std::time(nullptr);
  if (int none = 0; caught_signal.compare_exchange_strong(none, number)) first_caught_at = now;
  cancel_requested = true;
  const std::time_t first = first_caught_at;
  // Nor is SIGXCPU, which the kernel repeats, or a scheduler's second warning.
  const bool is_impatient =
      (number == SIGINT || number == SIGTERM || number == SIGHUP) && first != 0 && now - first > 2;
  if (open_scopes == 0 || is_impatient) end_interrupted();
}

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

void handle_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigfillset(&action.sa_mask);
  for (const int number : {SIGINT, SIGTERM, SIGXCPU, SIGUSR1, SIGUSR2}) {
    sigaction(number, &action, nullptr);
  }
  // Under nohup a closed terminal must not end the run.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

Status interruption_status() {
  return caught_signal == SIGINT ? Status::interrupted : Status::terminated;
}

void end_now(Status status, std::string_view line) {
  for (const auto& file : doomed_files) {
    if (const char* path = file.load()) unlink(path);
  }
  mark_all_unfinished();
  write_if_ready(STDERR_FILENO, line);
  _exit(static_cast<int>(status));
}

CancelScope::CancelScope() {
  ++open_scopes;
}

CancelScope::~CancelScope() {
  const bool stopping = cancel_requested && std::uncaught_exceptions() > 0;
  // A stopping run keeps its scope, so that a repeated signal cannot cut off its last message.
  if (!stopping && --open_scopes == 0 && cancel_requested) end_interrupted();
}

const std::atomic<bool>* CancelScope::flag() {
  return &cancel_requested;
}

void delete_on_signal(const char* path) {
  for (auto& file : doomed_files) {
    if (const char* vacant = nullptr; file.compare_exchange_strong(vacant, path)) return;
  }
}

void withdraw_deletion(const char* path) {
  for (auto& file : doomed_files) {
    if (file == path) file = nullptr;
  }
}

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
