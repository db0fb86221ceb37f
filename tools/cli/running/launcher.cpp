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
#include <thread>

namespace krajewski::cli {
namespace {

namespace fs = std::filesystem;

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// What is typed into the shell of `srun --pty` inherits the variables of srun's tasks without
/// being one of them. A step that is started from that shell inherits SLURM_PTY_PORT in turn, but
/// its tasks do not read from a terminal.
bool is_in_a_shell_of_srun() {
  if (variable("SLURM_PTY_PORT").empty()) return false;
  std::error_code unknown;
  const std::string input =
      fs::read_symlink(fmt::format("/proc/{}/fd/0", variable("SLURM_TASK_PID")), unknown);
  return unknown || input.starts_with("/dev/pts/");
}

/// As Open MPI's mpirun, MPICH's or srun gives it. A batch script itself has none of these.
int launched_processes() {
  const auto number = [](const char* name) {
    const std::string_view text = variable(name);
    int value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
  };
  if (const int processes = number("OMPI_COMM_WORLD_SIZE")) return processes;
  if (number("MPI_LOCALNRANKS") == 0 && is_in_a_shell_of_srun()) return 1;
  if (const int processes = number("PMI_SIZE")) return processes;
  return number("SLURM_STEP_NUM_TASKS");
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

int default_threads(const Launch& launch) {
  const int share = int(std::thread::hardware_concurrency()) / launch.processes_on_this_machine;
  return std::clamp(share, 1, tbb::info::default_concurrency());
}

}  // namespace krajewski::cli
