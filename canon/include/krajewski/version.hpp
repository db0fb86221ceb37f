// What this build of the library is, and what it offers.
#pragma once

#include <string>
#include <vector>

namespace krajewski {

/// The release, as in "1.0.0".
std::string version();

/// The values that RunOptions::strategy takes in this build, the default first.
std::vector<std::string> strategy_names();

}  // namespace krajewski
