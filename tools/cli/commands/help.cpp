#include "tools/cli/help/help.hpp"

#include "tools/cli/commands/commands.hpp"
#include "tools/cli/output/output.hpp"

namespace krajewski::cli {

Status run_help(const Arguments& arguments) {
  const auto& operands = arguments.operands();
  return print(operands.empty() ? overview_help() : command_help(find_command(operands[0])));
}

}  // namespace krajewski::cli
