// The whole program: from the words of a command line to an exit status.
#pragma once

#include <string>
#include <vector>

namespace krajewski::cli {

int run_program(const std::vector<std::string>& words);

}  // namespace krajewski::cli
