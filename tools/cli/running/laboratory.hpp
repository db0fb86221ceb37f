// --profile, --plot and --forecast.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/problem.hpp"
#include "tools/cli/base/arguments.hpp"
#include "tools/cli/output/output.hpp"

#include <optional>

namespace krajewski::cli {

/// Make it before the run, so that a path that cannot be written is refused at once.
class Laboratory {
 public:
  explicit Laboratory(const Arguments& arguments);

  /// For the job to fill in; null if nobody wants it.
  Profile* profile() { return profile_file_ || plot_file_ ? &profile_ : nullptr; }

  /// Writes the files that were asked for.
  void report(const Problem& problem, const Results& results);
  /// Prints the forecast in place of a run, and plots it if that was asked for.
  void report_forecast(const Nets& nets, Output& output, Format format);

 private:
  const Arguments& arguments_;
  Profile profile_;
  std::optional<Output> profile_file_;
  std::optional<Output> plot_file_;
};

}  // namespace krajewski::cli
