#include "tools/cli/help/help.hpp"
#include "tools/cli/options/usage.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace krajewski::cli {
namespace {

constexpr std::size_t line_width = 80;

// Wraps text whose first line starts in column `indent`.
std::string wrapped(std::string_view text, std::size_t indent) {
  std::string result;
  const std::size_t room = line_width - indent;
  while (text.size() > room) {
    const std::size_t cut = text.rfind(' ', room);
    if (cut == std::string_view::npos) break;
    result += fmt::format("{}\n{:{}}", text.substr(0, cut), "", indent);
    text.remove_prefix(cut + 1);
  }
  return fmt::format("{}{}\n", result, text);
}

std::string entry(std::string_view term, std::string_view help, std::size_t indent = 24) {
  const bool fits = term.size() + 4 <= indent;
  return fmt::format("  {}{}{:{}}{}", term, fits ? "" : "\n", "",
                     fits ? indent - term.size() - 2 : indent, wrapped(help, indent));
}

std::string example_entry(const Example& example) {
  return fmt::format("  krajewski {}\n      {}", example.words, wrapped(example.help, 6));
}

}  // namespace

std::string with_choices(std::string_view help, const std::vector<std::string>& choices) {
  return choices.empty() ? std::string(help) : fmt::format("{}: {}", alternatives(choices), help);
}

std::string overview_help() {
  std::string text = fmt::format(
      "krajewski: {}\n\nUsage: krajewski COMMAND [OPERAND...] [OPTION...]\n\nCommands:\n",
      program_summary);
  for (const Command& command : commands()) text += entry(command.name, command.summary, 14);
  text += "\nExamples:\n";
  for (const Command& command : commands()) {
    if (!command.formats.empty() && !command.examples.empty()) {
      text += example_entry(command.examples.front());
    }
  }
  return text +
         "\n'krajewski COMMAND --help' lists a command's options, and 'krajewski --version'\n"
         "the libraries in use.\n";
}

std::string command_help(const Command& command) {
  std::string text =
      fmt::format("krajewski {}: {}\n\nUsage: {}\n\n{}\n", command.name, command.summary,
                  command_usage(command), wrapped(command.description, 0));
  for (const Operand& operand : command.operands) {
    text += entry(operand.name, with_choices(operand.help, operand.choices));
  }
  text += "\nOptions:\n";
  for (const Option& option : options_of(command)) {
    text += entry(option_usage(option), with_choices(option.help, option.choices));
  }
  text += "\nExamples:\n";
  for (const Example& example : command.examples) text += example_entry(example);
  return text;
}

}  // namespace krajewski::cli
