// The commands, each in the file of its name.
#pragma once

#include "tools/cli/options/arguments.hpp"
#include "tools/cli/process/status.hpp"

namespace krajewski::cli {

Status run_search(const Arguments& arguments);
Status run_nets(const Arguments& arguments);
Status run_check(const Arguments& arguments);
Status run_canon(const Arguments& arguments);
Status run_matrices(const Arguments& arguments);
Status run_merge(const Arguments& arguments);
Status run_draw(const Arguments& arguments);
Status run_help(const Arguments& arguments);
Status run_generate(const Arguments& arguments);

}  // namespace krajewski::cli
