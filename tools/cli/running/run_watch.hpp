// Ties a run of the library to the user: --threads and --canon, the progress bar, Ctrl-C.
#pragma once

#include "tools/cli/options/arguments.hpp"
#include "tools/cli/process/signals.hpp"
#include "tools/cli/running/progress_bar.hpp"

namespace krajewski::cli {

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
