// The progress bar, which appears only on a terminal.
#pragma once

#include <krajewski/run.hpp>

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

}  // namespace krajewski::cli
