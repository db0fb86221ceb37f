#include "engine/matrices/minimal.hpp"
#include "engine/search/search_job.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/output/lists.hpp"
#include "tools/cli/output/results.hpp"
#include "tools/cli/running/run_job.hpp"
#include "tools/cli/running/run_watch.hpp"

#include <fmt/format.h>

namespace krajewski::cli {
namespace {

std::vector<Matrix> minimal_among(const DiagramList& diagrams, const Arguments& arguments) {
  const RunWatch watch(arguments);
  RunControl control(watch.options());
  return minimal_matrices(diagrams, control);
}

}  // namespace

Status run_matrices(const Arguments& arguments) {
  const Search search{.size = arguments.body_size(), .ko = arguments.ko(), .orientable = true};
  const Format format = choose_format(arguments);
  Output output(arguments);
  const auto results = run_job(search, *make_search_job(search), arguments, output);
  if (!results) return Status::done;

  const std::vector<Matrix> matrices = minimal_among(results->diagrams, arguments);
  if (arguments.has("--count")) {
    output.write_line(std::to_string(matrices.size()));
  } else {
    write_matrices(matrices, search.ko, output, format);
  }
  output.commit();
  summarize(fmt::format(
      "{}: {} in {}. The list is complete: each belongs to an orientable irreducible diagram, and "
      "all {} of those were examined.",
      body_text(search.size, search.ko), counted(matrices.size(), "minimal matrix"),
      duration_text(seconds_since_start()), results->diagrams.size()));
  return Status::done;
}

}  // namespace krajewski::cli
