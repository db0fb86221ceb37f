// Whether mpirun or srun has started this process as one of several, and MPI if so.
#pragma once

#include "engine/run/scheduler/ranks.hpp"
#include "tools/cli/base/arguments.hpp"

#include <memory>

namespace krajewski::cli {

/// How this process stands to the others that were launched with it.
struct Launch {
  std::unique_ptr<Transport> transport;  ///< Null for a process that works on its own.
  int processes_on_this_machine = 1;
  double timeout = 0;  ///< How long a rank is waited for, in seconds.
};

/// Throws InputError if several processes cannot reach each other, unless each writes a part: each
/// would print the whole result. Ends the program if the others do not come in time. Returns
/// nothing if the ranks disagree, which rank 0 reports with an InputError.
std::optional<Launch> join_ranks(const Assignment& own, bool writes_a_part);

/// Whether a line on standard error could damage what the command prints. The launcher of Open MPI
/// 5 holds back a line of standard output that it has only half read, and if the process meanwhile
/// writes to standard error, passes that half on there (seen with PMIx 5.0.8).
bool launcher_mixes_streams(const Arguments& arguments);

/// The default of --threads: processes that are not bound to cores share those of their machine.
int default_threads(const Launch& launch);

}  // namespace krajewski::cli
