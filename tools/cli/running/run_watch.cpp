#include "tools/cli/running/run_watch.hpp"

namespace krajewski::cli {

RunWatch::RunWatch(const Arguments& arguments) {
  constexpr int most_threads = 4096;
  options_.threads = arguments.integer("--threads", 1, most_threads).value_or(0);
  options_.strategy = arguments.strategy();
  options_.on_progress = [this](const Progress& progress) { bar_.show(progress); };
  options_.cancel = CancelScope::flag();
}

}  // namespace krajewski::cli
