// The whole program: from the words of a command line to an exit status.
#pragma once

#include "tools/cli/base/arguments.hpp"

#include <string>
#include <vector>

namespace krajewski::cli {

/// Throws InputError for whatever the table does not allow, unless --help is among the words.
Arguments parse_arguments(const Command& command, std::vector<std::string> words);

int run_program(const std::vector<std::string>& words);

}  // namespace krajewski::cli
