#include "engine/search/search_job.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/results/results.hpp"
#include "tools/cli/running/run_job.hpp"

namespace krajewski::cli {

Status run_search(const Arguments& arguments) {
  const Search search{
      .size = arguments.body_size(),
      .ko = arguments.ko(),
      .max_level = arguments.integer("--max-level", 1, max_arrows),
      .connected = arguments.has("--connected"),
      .orientable = arguments.has("--orientable"),
      .corner_rule = arguments.has("--grow-corners") ? CornerRule::grow : CornerRule::forget};
  const Format format = choose_format(arguments);
  Output output(arguments);
  const auto job = make_search_job(search);
  if (const auto harvest = run_job(search, *job, arguments, output)) {
    print_search_result(search, *harvest, arguments, output, format);
  }
  return Status::done;
}

}  // namespace krajewski::cli
