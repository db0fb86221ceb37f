#include "engine/nets/nets_job.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/results/results.hpp"
#include "tools/cli/running/run_job.hpp"

namespace krajewski::cli {
namespace {

Harvest filtered(const Search& search, const Harvest& harvest, Harvest kept) {
  const DiagramList& list = harvest.diagrams;
  for (std::size_t k = 0; k < list.size(); ++k) {
    const auto record = list.records().subspan(k * list.words(), list.words());
    const Diagram diagram = list.diagram(record.data());
    if (search.connected && !is_connected(diagram)) continue;
    if (search.orientable && !is_orientable(diagram)) continue;
    kept.diagrams.add_records(record);
  }
  return kept;
}

}  // namespace

Status run_search(const Arguments& arguments) {
  const Search search{.size = arguments.body_size(),
                      .ko = arguments.ko(),
                      .max_level = arguments.integer("--max-level", 1, max_arrows),
                      .connected = arguments.has("--connected"),
                      .orientable = arguments.has("--orientable")};
  if (!search.max_level) throw InputError("search needs --max-level");
  const Format format = choose_format(arguments);
  Output output(arguments);
  const auto job = make_nets_job({search.size, *search.max_level, search.ko, "i"});
  if (const auto harvest = run_job(search, *job, arguments, output)) {
    print_search_result(search, filtered(search, *harvest, job->empty_harvest()), arguments, output,
                        format);
  }
  return Status::done;
}

}  // namespace krajewski::cli
