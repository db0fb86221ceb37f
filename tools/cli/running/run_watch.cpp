#include "tools/cli/running/run_watch.hpp"

namespace krajewski::cli {

RunWatch::RunWatch(const Arguments& arguments) {
  options_.threads = arguments.threads();
  options_.strategy = arguments.strategy();
  options_.on_progress = [this](const Progress& progress) { bar_.show(progress); };
  options_.cancel = CancelScope::flag();
}

}  // namespace krajewski::cli
