// From the words after the command's name to its arguments.
#pragma once

#include "tools/cli/options/arguments.hpp"

namespace krajewski::cli {

/// Throws InputError for whatever the table does not allow, unless --help is among the words.
Arguments parse_arguments(const Command& command, std::vector<std::string> words);

}  // namespace krajewski::cli
