// How commands and options are written, in help and in messages.
#pragma once

#include "tools/cli/options/table.hpp"

#include <string>

namespace krajewski::cli {

/// "krajewski nets N L [OPTION...]"
std::string command_usage(const Command& command);
/// "-o, --output FILE"
std::string option_usage(const Option& option);
/// "a, b or c"
std::string alternatives(const std::vector<std::string>& choices);

}  // namespace krajewski::cli
