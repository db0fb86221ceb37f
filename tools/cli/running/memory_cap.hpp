// --memory, which caps the whole process, where the library's cap is for its tables and lists.
#pragma once

#include <krajewski/run.hpp>

#include "engine/run/memory.hpp"
#include "tools/cli/base/arguments.hpp"

namespace krajewski::cli {

/// Sets options.memory_bytes, and makes options.on_progress stop a run that passes the cap all the
/// same. The default is shared among `processes`. Throws RunError if there is no room to start.
void cap_memory(RunOptions& options, const Arguments& arguments, int processes = 1);

/// The error, with a value to try for --memory.
RunError with_advice(const TooLittleMemory& error, const RunOptions& options);

}  // namespace krajewski::cli
