#include "tools/cli/commands/commands.hpp"

#include <fmt/format.h>

namespace krajewski::cli {
namespace {

// What a shell can offer for the value of an option or for an operand.
struct Offer {
  std::string words;
  bool files = false;
  bool folders = false;
};

std::string spaced(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
  return text;
}

std::string command_names() {
  std::vector<std::string> names;
  for (const Command& command : commands()) names.emplace_back(command.name);
  return spaced(names);
}

Offer offer_for(const Option& option) {
  return {spaced(option.choices), option.value == "FILE", option.value == "DIR"};
}

Offer offer_for(const Operand& operand) {
  return {operand.name == "COMMAND" ? command_names() : spaced(operand.choices), operand.repeats()};
}

// For use between double quotes, which zsh and fish both read alike.
std::string escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result;
}

std::string bash_action(const Offer& offer) {
  if (offer.files) return "offer=(-f)";
  if (offer.folders) return "offer=(-d)";
  return fmt::format("offer=(-W '{}')", offer.words);
}

std::string bash_case(const Command& command) {
  std::string text = fmt::format("    {})\n      case $previous in\n", command.name);
  std::vector<std::string> names;
  for (const Option& option : options_of(command)) {
    names.emplace_back(option.name);
    if (option.value.empty()) continue;
    text +=
        fmt::format("        {}{}{}) {} ;;\n", option.name, option.short_name.empty() ? "" : " | ",
                    option.short_name, bash_action(offer_for(option)));
  }
  return text +
         fmt::format("        *) if [[ $word == -* ]]; then {}; else {}; fi ;;\n      esac ;;\n",
                     bash_action({spaced(names)}), bash_action(offer_for(command.operands.back())));
}

std::string zsh_action(std::string_view name, const Offer& offer) {
  if (offer.files || offer.folders)
    return fmt::format(":{}:_files{}", name, offer.folders ? " -/" : "");
  return offer.words.empty() ? fmt::format(":{}: ", name)
                             : fmt::format(":{}:({})", name, offer.words);
}

std::string zsh_case(const Command& command) {
  std::string text = fmt::format("  {}) _arguments -S", command.name);
  for (const Option& option : options_of(command)) {
    const std::string action =
        option.value.empty() ? "" : zsh_action(option.value, offer_for(option));
    for (const std::string_view name : {option.name, option.short_name}) {
      if (name.empty()) continue;
      text += fmt::format(" \\\n    \"{}[{}]{}\"", name, escaped(option.help, "\\\"$`[]"), action);
    }
  }
  for (const Operand& operand : command.operands) {
    text += fmt::format(" \\\n    \"{}{}\"", operand.repeats() ? "*" : "",
                        zsh_action(operand.name, offer_for(operand)));
  }
  return text + " ;;\n";
}

std::string fish_action(const Offer& offer) {
  if (offer.files) return " -F";
  if (offer.folders) return " -a '(__fish_complete_directories)'";
  return offer.words.empty() ? "" : fmt::format(" -a '{}'", offer.words);
}

std::string fish_lines(const Command& command) {
  const auto described = [](std::string_view help) {
    return fmt::format(" -d \"{}\"\n", escaped(help, "\\\"$"));
  };
  const std::string start =
      fmt::format("complete -c krajewski -n '__fish_seen_subcommand_from {}'", command.name);
  std::string text = fmt::format("complete -c krajewski -n __fish_use_subcommand -a {}{}{}{}\n",
                                 command.name, described(command.summary), start,
                                 fish_action(offer_for(command.operands.back())));
  for (const Option& option : options_of(command)) {
    text += fmt::format("{} -l {}", start, option.name.substr(2));
    if (!option.short_name.empty()) text += fmt::format(" -s {}", option.short_name.substr(1));
    const Offer offer = offer_for(option);
    if (!option.value.empty()) text += (offer.files ? " -r" : " -x") + fish_action(offer);
    text += described(option.help);
  }
  return text;
}

}  // namespace

std::string bash_completions() {
  std::string text = fmt::format(
      "# shellcheck shell=bash\n_krajewski() {{\n  local word=$2 previous=$3 {}\n"
      "  ((COMP_CWORD == 1)) || case ${{COMP_WORDS[1]}} in\n",
      bash_action({command_names() + " --help --version"}));
  for (const Command& command : commands()) text += bash_case(command);
  return text +
         "  esac\n  [[ ${offer[0]} == -W ]] || compopt -o filenames 2>/dev/null\n"
         "  mapfile -t COMPREPLY < <(compgen \"${offer[@]}\" -- \"$word\")\n}\n"
         "complete -F _krajewski krajewski\n";
}

std::string zsh_completions() {
  std::string text = "#compdef krajewski\n\nif ((CURRENT == 2)); then\n  local -a names=(\n";
  for (const Command& command : commands()) {
    text += fmt::format("    \"{}:{}\"\n", command.name, escaped(command.summary, "\\\"$`"));
  }
  text += "  )\n  _describe command names\n  return\nfi\n\nshift words\n((CURRENT--))\n";
  text += "case $words[1] in\n";
  for (const Command& command : commands()) text += zsh_case(command);
  return text + "esac\n";
}

std::string fish_completions() {
  std::string text =
      "complete -c krajewski -f\ncomplete -c krajewski -n __fish_use_subcommand -l help -l "
      "version\n";
  for (const Command& command : commands()) text += fish_lines(command);
  return text;
}

}  // namespace krajewski::cli
