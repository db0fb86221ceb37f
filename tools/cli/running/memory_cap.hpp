// --memory, which caps the whole process, where the library's cap is for its tables and lists.
#pragma once

#include <krajewski/run.hpp>

#include "engine/run/memory.hpp"
#include "tools/cli/base/arguments.hpp"

namespace krajewski::cli {

/// From now on an allocation that would take the process past --memory throws std::bad_alloc. That
/// holds the cap for all the work that plans no memory of its own, such as --dot and --verify.
void guard_memory(const Arguments& arguments);
/// What to say of a std::bad_alloc.
std::string lack_of_memory_text();

/// Sets options.memory_bytes, and makes options.on_progress stop a run that passes the cap all the
/// same. The default is shared among `processes`. Throws RunError if there is no room to start.
void cap_memory(RunOptions& options, const Arguments& arguments, int processes = 1);

/// The error, with a value to try for --memory.
RunError with_advice(const TooLittleMemory& error, const RunOptions& options);

}  // namespace krajewski::cli
