#include "tools/cli/commands/commands.hpp"
#include "tools/cli/help/help.hpp"
#include "tools/cli/output/output.hpp"

namespace krajewski::cli {

Status run_generate(const Arguments& arguments) {
  const std::string& what = arguments.operands()[0];
  if (what == "bash") return print(bash_completions());
  if (what == "zsh") return print(zsh_completions());
  if (what == "fish") return print(fish_completions());
  return print(man_page());
}

}  // namespace krajewski::cli
