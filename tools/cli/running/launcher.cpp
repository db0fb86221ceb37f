#include "tools/cli/running/launcher.hpp"

#include <krajewski/diagram.hpp>

#include <dlfcn.h>
#include <fmt/format.h>
#include <tbb/info.h>

#include <algorithm>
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

/// As Open MPI's mpirun, MPICH's or srun gives it. A batch script itself has none of these.
int launched_processes() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* const value = std::getenv(name)) return int(std::strtol(value, nullptr, 10));
  }
  return 1;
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

std::unique_ptr<Transport> join_ranks(bool independent) {
  const int processes = launched_processes();
  if (processes < 2 || variable("KRAJEWSKI_MPI") == "off") return nullptr;
  if (!launcher_offers_mpi()) {
    if (independent) return nullptr;
    refuse(processes, "without MPI, which srun offers with --mpi=pmix");
  }
  auto transport = start_mpi(processes);
  if (transport->ranks() != processes) {
    refuse(processes, "the launcher does not suit the MPI library of this build");
  }
  return transport;
}

int threads_of_a_rank(const Transport& transport) {
  const int share = int(std::thread::hardware_concurrency()) / transport.ranks_on_this_machine();
  return std::clamp(share, 1, tbb::info::default_concurrency());
}

}  // namespace krajewski::cli
