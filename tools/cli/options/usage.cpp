#include "tools/cli/options/usage.hpp"

#include <fmt/core.h>

namespace krajewski::cli {

std::string alternatives(const std::vector<std::string>& choices) {
  std::string text;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    if (k > 0) text += k + 1 == choices.size() ? " or " : ", ";
    text += choices[k];
  }
  return text;
}

std::string command_usage(const Command& command) {
  std::string text = fmt::format("krajewski {}", command.name);
  for (const Operand& operand : command.operands) {
    const std::string name = fmt::format("{}{}", operand.name, operand.repeats() ? "..." : "");
    text += operand.required() ? fmt::format(" {}", name) : fmt::format(" [{}]", name);
  }
  return command.formats.empty() ? text : text + " [OPTION...]";
}

std::string option_usage(const Option& option) {
  return fmt::format("{}{}{}{}{}", option.short_name, option.short_name.empty() ? "" : ", ",
                     option.name, option.value.empty() ? "" : " ", option.value);
}

}  // namespace krajewski::cli
