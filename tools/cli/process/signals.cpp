#include "tools/cli/process/signals.hpp"

#include "tools/cli/process/incomplete.hpp"

#include <unistd.h>

#include <array>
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

[[noreturn]] void end_now() {
  for (const auto& file : doomed_files) {
    if (const char* path = file.load()) unlink(path);
  }
  mark_all_unfinished();
  write_if_ready(STDERR_FILENO, "krajewski: interrupted; the result is not complete\n");
  _exit(static_cast<int>(interruption_status()));
}

void on_signal(int number) {
  // Launchers such as timeout send one signal twice, which is no sign of impatience.
  const std::time_t now = std::time(nullptr);
  if (int none = 0; caught_signal.compare_exchange_strong(none, number)) first_caught_at = now;
  cancel_requested = true;
  const std::time_t first = first_caught_at;
  if (open_scopes == 0 || (first != 0 && now - first > 2)) end_now();
}

}  // namespace

void handle_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigfillset(&action.sa_mask);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Under nohup a closed terminal must not end the run.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

Status interruption_status() {
  return caught_signal == SIGINT ? Status::interrupted : Status::terminated;
}

CancelScope::CancelScope() {
  ++open_scopes;
}

CancelScope::~CancelScope() {
  const bool stopping = cancel_requested && std::uncaught_exceptions() > 0;
  // A stopping run keeps its scope, so that a repeated signal cannot cut off its last message.
  if (!stopping && --open_scopes == 0 && cancel_requested) end_now();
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

}  // namespace krajewski::cli
