#include "tools/cli/running/launcher.hpp"

#include <krajewski/diagram.hpp>

#include "engine/run/threads.hpp"
#include "tools/cli/base/signals.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <tbb/info.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

namespace krajewski::cli {
namespace {

namespace fs = std::filesystem;

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The shell of `srun --pty`, and a batch script that was submitted from inside a step, have the
/// variables of srun's tasks but no partners. A step that they start inherits their variables in
/// turn, so only the process that Slurm has started can tell the difference.
bool has_inherited_a_step() {
  const fs::path task = fs::path("/proc") / variable("SLURM_TASK_PID");
  std::string words;
  std::getline(std::ifstream(task / "cmdline"), words);
  if (words.find("/slurm_script") != std::string::npos) return true;
  if (variable("SLURM_PTY_PORT").empty()) return false;
  std::error_code unknown;
  const std::string input = fs::read_symlink(task / "fd/0", unknown);
  return unknown || input.starts_with("/dev/pts/");
}

/// As Open MPI's mpirun, MPICH's (which sets MPI_LOCALNRANKS) or srun gives it.
int launched_processes() {
  const auto number = [](const char* name) {
    const std::string_view text = variable(name);
    int value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
  };
  if (const int processes = number("OMPI_COMM_WORLD_SIZE")) return processes;
  const int processes =
      number("PMI_SIZE") != 0 ? number("PMI_SIZE") : number("SLURM_STEP_NUM_TASKS");
  return processes > 1 && number("MPI_LOCALNRANKS") == 0 && has_inherited_a_step() ? 1 : processes;
}

double rank_timeout() {
  const std::string_view text = variable("KRAJEWSKI_MPI_TIMEOUT");
  if (text.empty()) return 300;
  int seconds = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seconds);
  // The ranks give a sign of life each second.
  if (error != std::errc() || end != text.data() + text.size() || seconds < 3) {
    throw InputError(
        fmt::format("KRAJEWSKI_MPI_TIMEOUT takes whole seconds from 3 on, not '{}'", text));
  }
  return seconds;
}

bool launcher_offers_mpi() {
  return !variable("OMPI_COMM_WORLD_SIZE").empty() || !variable("PMIX_RANK").empty() ||
         !variable("PMI_RANK").empty();
}

[[noreturn]] void refuse(int processes, std::string_view cause) {
  throw InputError(fmt::format(
      "started as one of {} processes, but {}; with KRAJEWSKI_MPI=off each runs on its own",
      processes, cause));
}

std::unique_ptr<Transport> start_mpi(int processes) {
  if (std::string_view(KRAJEWSKI_MPI_MODULE).empty()) refuse(processes, "this build has no MPI");
  std::error_code ignored;
  const fs::path program = fs::read_symlink("/proc/self/exe", ignored);
  const fs::path path = (program.parent_path() / KRAJEWSKI_MPI_MODULE).lexically_normal();
  // Global, because MPI loads modules of its own that expect its symbols.
  void* const module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* const start = module == nullptr ? nullptr : dlsym(module, "krajewski_start_mpi");
  if (start == nullptr) refuse(processes, fmt::format("MPI cannot be loaded: {}", dlerror()));
  return std::unique_ptr<Transport>(reinterpret_cast<decltype(&krajewski_start_mpi)>(start)());
}

}  // namespace

std::optional<Launch> join_ranks(const Assignment& own, bool writes_a_part) {
  const int processes = launched_processes();
  if (processes < 2 || variable("KRAJEWSKI_MPI") == "off") return Launch();
  if (!launcher_offers_mpi()) {
    if (writes_a_part) return Launch();
    refuse(processes, "without MPI, which srun offers with --mpi=pmix");
  }
  // MPI's start returns only when all have come, and cannot be called off.
  const double timeout = rank_timeout();
  const Alarm warning(std::min(seconds_until_warning, timeout / 2), [=] {
    complain(fmt::format(
        "started as one of {} processes, and waiting for the others for up to {} s; with "
        "KRAJEWSKI_MPI=off each runs on its own",
        processes, timeout));
  });
  const Alarm last(timeout, [] {
    end_now(Status::unfinished,
            "krajewski: the other processes did not come; KRAJEWSKI_MPI_TIMEOUT sets how long they "
            "are waited for\n");
  });
  Launch launch{start_mpi(processes), 1, timeout};
  if (launch.transport->ranks() != processes) {
    refuse(processes, "the launcher does not suit the MPI library of this build");
  }
  launch.processes_on_this_machine = launch.transport->ranks_on_this_machine();
  const Cooperation cooperation = compare_assignments(own, *launch.transport);
  if (cooperation == Cooperation::refused) return std::nullopt;
  if (cooperation == Cooperation::apart) launch.transport = nullptr;
  return launch;
}

bool launcher_mixes_streams(const Arguments& arguments) {
  const auto names_standard_output = [](const auto& option) {
    return option.second == "-" || option.second == "/dev/stdout" || option.second == "/dev/fd/1";
  };
  return !variable("PRTE_LAUNCHED").empty() &&
         (!arguments.has("--output") ||
          std::ranges::any_of(arguments.values(), names_standard_output));
}

int default_threads(const Launch& launch) {
  const int share = int(std::thread::hardware_concurrency()) / launch.processes_on_this_machine;
  return std::clamp(share, 1, tbb::info::default_concurrency());
}

}  // namespace krajewski::cli
