#include "tools/cli/running/run_job.hpp"

#include "engine/run/scheduler/scheduler.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/running/launcher.hpp"
#include "tools/cli/running/memory_cap.hpp"
#include "tools/cli/running/run_watch.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

namespace krajewski::cli {
namespace {

double checkpoint_seconds(const std::string& text) {
  char* end = nullptr;
  const double seconds = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0' || !(seconds >= 0 && seconds <= 1e7)) {
    throw InputError(
        fmt::format("--checkpoint-interval takes seconds, such as 60, not '{}'", text));
  }
  return seconds;
}

void refuse_options_of_a_whole_run(const Arguments& arguments) {
  for (const char* option : {"--verify", "--dot", "--plot", "--profile"}) {
    arguments.forbid_together("--part", option);
  }
  if (arguments.has("--count") || arguments.text("--format").value_or("text") != "text") {
    throw InputError("--part writes a part file; give --count or --format to merge instead");
  }
}

LongRun long_run_of(const Problem& problem, const Arguments& arguments) {
  LongRun run{problem};
  if (const auto part = arguments.text("--part")) {
    run.part = parse_part(*part);
    refuse_options_of_a_whole_run(arguments);
  }
  run.checkpoint = arguments.text("--checkpoint");
  if (const auto seconds = arguments.text("--checkpoint-interval")) {
    if (!run.checkpoint) throw InputError("--checkpoint-interval needs --checkpoint");
    run.checkpoint_seconds = checkpoint_seconds(*seconds);
  }
  run.on_resume = [](double share_done) {
    summarize(
        fmt::format("Resuming with {:.1f}% of the work done.", std::floor(1000 * share_done) / 10));
  };
  return run;
}

std::optional<RunResult> run_watched(Job& job, const LongRun& run, const Arguments& arguments,
                                     Profile* profile) {
  const RunWatch watch(arguments);
  RunOptions options = watch.options();
  const Transport* const ranks = run.transport;
  if (ranks != nullptr && options.threads == 0) options.threads = threads_of_a_rank(*ranks);
  cap_memory(options, arguments, ranks != nullptr ? ranks->ranks_on_this_machine() : 1);
  RunControl control(options);
  control.profile = profile;
  try {
    auto result = run_long(job, run, control);
    // Rank 0 speaks for all.
    if (!result && *options.cancel) std::_Exit(static_cast<int>(interruption_status()));
    if (*options.cancel) control.throw_if_cancelled();
    return result;
  } catch (const TooLittleMemory& error) {
    throw with_advice(error, options);
  } catch (const Cancelled& stop) {
    throw Interrupted(stop, run.checkpoint
                                ? fmt::format("the same command goes on from the checkpoint {}",
                                              run.checkpoint->string())
                                : "there is no result; with --checkpoint DIR a run can be resumed");
  }
}

void print_part(const RunResult& result, Output& output) {
  write_part(result, output.sink());
  output.commit();
  summarize(
      fmt::format("Part {} of '{}' is done, in {}. It is no complete result: 'krajewski merge' "
                  "joins the parts.",
                  part_text(result.identity.part), problem_text(result.identity.problem),
                  duration_text(seconds_since_start())));
}

}  // namespace

std::optional<Results> run_job(const Problem& problem, Job& job, const Arguments& arguments,
                               Output& output, Profile* profile) {
  LongRun run = long_run_of(problem, arguments);
  const auto transport = join_ranks(arguments.has("--part"));
  run.transport = transport.get();
  if (transport && transport->rank() != 0) set_quiet(true);

  auto result = run_watched(job, run, arguments, profile);
  if (!result) return std::nullopt;
  if (!arguments.has("--part")) return std::move(result->results);
  print_part(*result, output);
  return std::nullopt;
}

}  // namespace krajewski::cli
