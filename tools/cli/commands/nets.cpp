#include "engine/nets/nets_job.hpp"
#include "engine/run/problem.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/output/results.hpp"
#include "tools/cli/running/dot_file.hpp"
#include "tools/cli/running/laboratory.hpp"
#include "tools/cli/running/run_job.hpp"

#include <fmt/format.h>

namespace krajewski::cli {
namespace {

std::string listed_labels(const Arguments& arguments) {
  const std::string given = arguments.text("--list").value_or("");
  std::string labels = ordered_labels(given);
  if (given.find_first_not_of("ir0,") != std::string::npos || labels.empty() != given.empty()) {
    throw InputError(fmt::format("--list takes the labels i, r and 0, as in i0, not '{}'", given));
  }
  return labels;
}

}  // namespace

Status run_nets(const Arguments& arguments) {
  DotFile dot(arguments);
  if (arguments.has("--clip-net")) {
    dot.write_clip_net();
    return Status::done;
  }
  const Nets nets{.size = arguments.body_size(),
                  .max_level = arguments.integer_operand(1, 1, max_arrows),
                  .ko = arguments.ko(),
                  .labels = listed_labels(arguments)};
  const Format format = choose_format(arguments);
  Output output(arguments);
  Laboratory laboratory(arguments);
  if (arguments.has("--forecast")) {
    laboratory.report_forecast(nets, output, format);
    return Status::done;
  }
  const auto job = make_nets_job(nets);
  dot.link_nets(nets);
  if (const auto results = run_job(nets, *job, arguments, output, laboratory.profile())) {
    const auto print_result = [&] {
      if (dot.takes_standard_output() && output.path() == "-") return;
      print_nets_result(nets, *results, output, format);
    };
    write_each(
        {[&] { dot.write_nets(); }, print_result, [&] { laboratory.report(nets, *results); }});
  }
  return Status::done;
}

}  // namespace krajewski::cli
