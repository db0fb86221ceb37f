// The signals that ask a program to end: SIGINT, SIGTERM and SIGHUP, and those by which schedulers
// announce a time limit. They end the program at once and tidily, or ask a running job to stop.
#pragma once

#include "tools/cli/base/messages.hpp"

#include <atomic>
#include <string_view>

namespace krajewski::cli {

/// Also turns a closed pipe and a file size limit into failed writes.
void handle_signals();

/// 130 or 143, by the signal that was caught.
Status interruption_status();

/// Ends the program from any thread or a signal handler, and leaves no output that could pass for
/// complete. The line goes to standard error as it is.
[[noreturn]] void end_now(Status status, std::string_view line);

/// While one lives, a signal only sets flag(). If that goes unheeded for two seconds, another
/// signal ends the program; so does the end of the last scope, unless an exception is under way.
class CancelScope {
 public:
  CancelScope();
  ~CancelScope();
  CancelScope(const CancelScope&) = delete;
  CancelScope& operator=(const CancelScope&) = delete;

  /// For RunOptions::cancel.
  static const std::atomic<bool>* flag();
};

/// A file to delete if a signal ends the program. The string must stay valid until it is withdrawn.
void delete_on_signal(const char* path);
void withdraw_deletion(const char* path);

void set_unfinished(int descriptor, bool unfinished);

// A signal handler may call these.

void mark_if_unfinished(int descriptor);
void mark_all_unfinished();
/// Gives up after a moment, as a reader that has stopped reading must not keep the program alive.
void write_if_ready(int descriptor, std::string_view text);

}  // namespace krajewski::cli
