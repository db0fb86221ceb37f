// Files that one command would use twice.
#pragma once

#include "tools/cli/options/arguments.hpp"

namespace krajewski::cli {

/// Throws InputError if an output would spoil another output, or an input.
void refuse_clashes(const Arguments& arguments);

}  // namespace krajewski::cli
