// The file that --profile writes. docs/laboratory.md describes its fields.
#pragma once

#include "engine/run/problem.hpp"
#include "engine/run/profile.hpp"

namespace krajewski::cli {

std::string profile_json(const Problem& problem, const std::string& strategy,
                         const Profile& profile);

}  // namespace krajewski::cli
