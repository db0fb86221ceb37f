// The file that --profile writes. docs/laboratory.md describes its fields.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/problem.hpp"

namespace krajewski::cli {

std::string profile_json(const Problem& problem, const std::string& strategy,
                         const Profile& profile);

}  // namespace krajewski::cli
