#include "tools/cli/program.hpp"

#include <krajewski/run.hpp>

#include "tools/cli/base/messages.hpp"
#include "tools/cli/base/signals.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/output/early_checks.hpp"
#include "tools/cli/output/output.hpp"
#include "tools/cli/running/launcher.hpp"
#include "tools/cli/running/memory_cap.hpp"
#include "tools/cli/running/run_job.hpp"

#include <fmt/format.h>

#include <new>

namespace krajewski::cli {
namespace {

Status dispatch(const std::vector<std::string>& words) {
  if (words.empty()) {
    write_to_stderr(overview_help());
    return Status::bad_input;
  }
  if (words[0] == "--help" || words[0] == "-h") return print(overview_help());
  if (words[0] == "--version") return print(version_text());

  const Command& command = find_command(words[0]);
  const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
  if (arguments.has("--help")) return print(command_help(command));
  set_quiet(arguments.has("--quiet") || launcher_mixes_streams(arguments));
  check_outputs(arguments);
  guard_memory(arguments);
  return command.run(arguments);
}

Status fail(Status status, std::string_view cause) {
  complain(cause);
  return status;
}

Status fail_interrupted(const Cancelled& stop, std::string_view advice) {
  return fail(interruption_status(), fmt::format("interrupted with {:.1f}% of the work done; {}",
                                                 100 * stop.share_done(), advice));
}

Status run_and_report(const std::vector<std::string>& words) {
  try {
    return dispatch(words);
  } catch (const ClosedPipe&) {
    return Status::closed_pipe;
  } catch (const Interrupted& stop) {
    return fail_interrupted(stop, stop.advice);
  } catch (const Cancelled& stop) {
    return fail_interrupted(stop, "there is no result");
  } catch (const InputError& error) {
    return fail(Status::bad_input, error.what());
  } catch (const RunError& error) {
    return fail(Status::unfinished, error.what());
  } catch (const std::bad_alloc&) {
    return fail(Status::unfinished, lack_of_memory_text());
  } catch (const std::exception& error) {
    return fail(Status::unfinished, fmt::format("internal error: {}", error.what()));
  }
}

}  // namespace

int run_program(const std::vector<std::string>& words) {
  handle_signals();
  return static_cast<int>(run_and_report(words));
}

}  // namespace krajewski::cli
