// Ties a run of the library to the user: --threads and --canon, the progress bar, Ctrl-C.
#pragma once

#include <krajewski/run.hpp>

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/signals.hpp"

namespace krajewski::cli {

/// One line of at most `width` characters.
std::string progress_line(const Progress& progress, int width);

/// Also with --quiet. A command may make many runs, which all meet the same trouble.
void warn_once(const std::string& text);

/// Draws on standard error, unless --quiet was given, and wipes its line when it ends.
class ProgressBar {
 public:
  ProgressBar();
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show(const Progress& progress);
  /// For a stream, whose length is not known. It may be called as often as one likes.
  void show(const std::string& work_done);
  void wipe();

 private:
  double last_drawn_ = 0;
  bool enabled_;
  bool drawn_ = false;
};

/// Let it end before the result is printed: that wipes the bar, and lets a signal end the program.
class RunWatch {
 public:
  explicit RunWatch(const Arguments& arguments);

  /// Valid while the watch lives.
  const RunOptions& options() const { return options_; }

 private:
  CancelScope scope_;
  ProgressBar bar_;
  RunOptions options_;
};

}  // namespace krajewski::cli
