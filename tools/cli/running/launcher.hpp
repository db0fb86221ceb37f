// Whether mpirun or srun has started this process as one of several, and MPI if so.
#pragma once

#include "engine/run/scheduler/transport.hpp"

#include <memory>

namespace krajewski::cli {

/// Null for a process on its own. Throws InputError if a launcher has started several that cannot
/// reach each other, unless they are `independent`: each would print the whole result.
std::unique_ptr<Transport> join_ranks(bool independent);

/// The default of --threads: ranks that are not bound to cores share those of their machine.
int threads_of_a_rank(const Transport& transport);

}  // namespace krajewski::cli
