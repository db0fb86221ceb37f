#include "engine/search/search_job.hpp"
#include "engine/search/verify.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/output/results.hpp"
#include "tools/cli/running/laboratory.hpp"
#include "tools/cli/running/memory_cap.hpp"
#include "tools/cli/running/run_job.hpp"
#include "tools/cli/running/run_watch.hpp"

#include <fmt/format.h>

namespace krajewski::cli {
namespace {

/// Throws at any difference, and else says what was checked.
std::string verified(const Search& search, const DiagramList& list, const Arguments& arguments) {
  constexpr double least_nets_seconds = 1;
  const double nets_seconds = std::max(seconds_since_start(), least_nets_seconds);
  const RunWatch watch(arguments);
  RunOptions options = watch.options();
  cap_memory(options, arguments);
  const Verification done =
      verify(search, list, {nets_seconds, neighbour_trials_for(list.size())}, options);
  return fmt::format(
      "Verified: the plain rules confirm all {}; the nets {}; the {} that are not connected are "
      "exactly the direct sums from smaller bodies; {} random moves from listed diagrams (seed {}) "
      "reached {} classes, all in the list.",
      done.judged,
      done.nets_level == 0 ? std::string("finished no level in time")
                           : fmt::format("give the same list on levels 1 to {}", done.nets_level),
      done.direct_sums, done.neighbour_trials, neighbour_seed, done.neighbours);
}

}  // namespace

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
  Laboratory laboratory(arguments);
  const auto job = make_search_job(search);
  if (const auto results = run_job(search, *job, arguments, output, laboratory.profile())) {
    const bool verifies = arguments.has("--verify");
    const std::string report = verifies ? verified(search, results->diagrams, arguments) : "";
    const auto print_result = [&] {
      print_search_result(search, *results, arguments, output, format);
      if (verifies) summarize(report);
    };
    write_each({print_result, [&] { laboratory.report(search, *results); }});
  }
  return Status::done;
}

}  // namespace krajewski::cli
