#include "tools/cli/running/run_job.hpp"

#include "engine/run/scheduler/scheduler.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/output/early_checks.hpp"
#include "tools/cli/running/launcher.hpp"
#include "tools/cli/running/memory_cap.hpp"
#include "tools/cli/running/run_watch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <filesystem>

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
  run.on_resume = [](double share_done) {
    summarize(
        fmt::format("Resuming with {:.1f}% of the work done.", std::floor(1000 * share_done) / 10));
  };
  return run;
}

void read_checkpoint_options(const Arguments& arguments, RunOptions& options) {
  options.checkpoint = arguments.text("--checkpoint").value_or("");
  if (options.checkpoint.empty() && arguments.has("--checkpoint")) {
    throw InputError("--checkpoint needs the name of a folder");
  }
  for (const char* option : {"--checkpoint-interval", "--no-lock"}) {
    if (arguments.has(option) && options.checkpoint.empty()) {
      throw InputError(fmt::format("{} needs --checkpoint", option));
    }
  }
  if (const auto seconds = arguments.text("--checkpoint-interval")) {
    options.checkpoint_seconds = checkpoint_seconds(*seconds);
  }
  options.lock_checkpoint = !arguments.has("--no-lock");
}

Assignment assignment_of(const LongRun& run, const Job& job, const Arguments& arguments) {
  Assignment own{fmt::format("'{}' as '{}'", problem_text(run.problem), job.identity()), run.part,
                 std::string(arguments.command().name), ""};
  constexpr std::array may_differ{"--threads", "--memory", "--canon", "--quiet", "--part"};
  for (const auto& [option, value] : arguments.values()) {
    if (std::ranges::find(may_differ, option) != may_differ.end()) continue;
    own.files += fmt::format(" {}{}{}", option, value.empty() ? "" : " ", value);
  }
  // Each rank has descriptors of its own.
  if (const auto path = arguments.text("--output"); path && *path != "-") {
    own.output = std::filesystem::absolute(*path).lexically_normal();
    if (own.output.starts_with("/dev/std") || own.output.starts_with("/dev/fd/")) own.output = "";
  }
  return own;
}

std::optional<RunResult> run_watched(Job& job, const LongRun& run, const Launch& launch,
                                     const Arguments& arguments, Profile* profile) {
  const RunWatch watch(arguments);
  RunOptions options = watch.options();
  read_checkpoint_options(arguments, options);
  if (options.threads == 0) options.threads = default_threads(launch);
  cap_memory(options, arguments, launch.processes_on_this_machine);
  RunControl control(options);
  control.profile = profile;
  if (run.transport == nullptr || run.transport->rank() == leader_rank) {
    check_scratch_folder(run.problem, control.list_bytes);
  }
  try {
    auto result = run_long(job, run, control);
    // Rank 0 speaks for all.
    if (!result && *options.cancel) std::_Exit(static_cast<int>(interruption_status()));
    if (*options.cancel) control.throw_if_cancelled();
    return result;
  } catch (const TooLittleMemory& error) {
    throw with_advice(error, options);
  } catch (const Cancelled& stop) {
    throw Interrupted(stop,
                      options.checkpoint.empty()
                          ? "there is no result; with --checkpoint DIR a run can be resumed"
                          : "the same command goes on from the checkpoint " + options.checkpoint);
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
  const auto launch = join_ranks(assignment_of(run, job, arguments), arguments.has("--part"));
  if (!launch) return std::nullopt;
  run.transport = launch->transport.get();
  run.rank_timeout = launch->timeout;
  if (run.transport != nullptr && run.transport->rank() != leader_rank) set_quiet(true);

  auto result = run_watched(job, run, *launch, arguments, profile);
  if (!result) return std::nullopt;
  if (!arguments.has("--part")) return std::move(result->results);
  print_part(*result, output);
  return std::nullopt;
}

}  // namespace krajewski::cli
