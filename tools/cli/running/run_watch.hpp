// Ties a run of the library to the user: --threads and --canon, the progress bar, Ctrl-C.
#pragma once

#include <krajewski/run.hpp>

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/signals.hpp"

namespace krajewski::cli {

/// One line of at most `width` characters.
std::string progress_line(const Progress& progress, int width);

/// Draws on standard error, unless --quiet was given, and wipes its line when it ends.
class ProgressBar {
 public:
  ProgressBar();
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show(const Progress& progress);

 private:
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
