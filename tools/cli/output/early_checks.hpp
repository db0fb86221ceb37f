// What is checked before the work starts, so that it does not fail at its end. Each Output checks
// its own file when it is made.
#pragma once

#include "engine/run/problem.hpp"
#include "tools/cli/base/arguments.hpp"

namespace krajewski::cli {

/// Throws InputError if an output would spoil another output or an input, or if the folder for
/// pictures cannot be written.
void check_outputs(const Arguments& arguments);

/// These throw RunError if there is no folder for temporary files, and the list may outgrow the
/// `list_bytes` that it can have in memory.
void check_scratch_folder(const Problem& problem, std::size_t list_bytes);
void check_scratch_folder(const std::vector<std::string>& part_files, std::size_t list_bytes);

}  // namespace krajewski::cli
