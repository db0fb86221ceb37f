#include "tools/cli/program.hpp"

#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <algorithm>

namespace krajewski::cli {
namespace {

std::string see_help(const Command& command) {
  return fmt::format("see 'krajewski {} --help'", command.name);
}

// "-" is standard input, and "-1" a number that deserves a better message than "no such option".
bool looks_like_option(std::string_view word) {
  return word.size() > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
}

[[noreturn]] void refuse_option(const Command& command, std::string_view word) {
  const std::string_view name = word.substr(0, word.find('='));
  std::vector<std::string_view> names;
  for (const Option& option : options_of(command)) names.push_back(option.name);
  throw InputError(fmt::format("{} has no option {}; {}", command.name, name,
                               suggestion(name, names, see_help(command))));
}

void check_choice(std::string_view name, const std::vector<std::string>& choices,
                  const std::string& value) {
  if (choices.empty() || std::ranges::count(choices, value) > 0) return;
  throw InputError(fmt::format("{} must be {}, not '{}'", name, alternatives(choices), value));
}

void check_value(const Option& option, const std::string& value) {
  if (option.value.empty()) {
    if (value != "true") throw InputError(fmt::format("{} takes no value", option.name));
  } else if (value.empty() || value.starts_with("--")) {
    throw InputError(fmt::format("{} needs a value: {}", option.name, option_usage(option)));
  }
  // CLI11 would take "-o=list" for a file named "=list".
  if (!option.short_name.empty() && value.starts_with('=')) {
    throw InputError(fmt::format("the value of {} starts with '='; write {} {}", option.name,
                                 option.name, value.substr(1)));
  }
  check_choice(option.name, option.choices, value);
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  const auto& wanted = command.operands;
  for (std::size_t k = 0; k < wanted.size(); ++k) {
    if (k < operands.size()) {
      check_choice(wanted[k].name, wanted[k].choices, operands[k]);
    } else if (wanted[k].required()) {
      throw InputError(fmt::format("{} is missing ({}); usage: {}", wanted[k].name, wanted[k].help,
                                   command_usage(command)));
    }
  }
  if (operands.size() > wanted.size() && (wanted.empty() || !wanted.back().repeats())) {
    throw InputError(fmt::format("'{}' is one operand too many; usage: {}", operands[wanted.size()],
                                 command_usage(command)));
  }
}

// Operands are taken from what CLI11 leaves over, as it would cut "[[0,1],[1,0]]" at the commas.
std::vector<std::string> operands_among(const Command& command, std::vector<std::string> rest,
                                        bool may_be_none) {
  const auto mark = std::ranges::find(rest, "--");
  const auto unknown = std::find_if(rest.begin(), mark, looks_like_option);
  if (unknown != mark) refuse_option(command, *unknown);
  if (mark != rest.end()) rest.erase(mark);
  if (!may_be_none || !rest.empty()) check_operands(command, rest);
  return rest;
}

void declare(CLI::App& app, const Option& option) {
  std::string names(option.name);
  if (!option.short_name.empty()) names += fmt::format(",{}", option.short_name);
  if (option.value.empty()) {
    app.add_flag(names);
  } else {
    app.add_option(names)->take_last();
  }
}

}  // namespace

Arguments parse_arguments(const Command& command, std::vector<std::string> words) {
  const std::vector<Option> options = options_of(command);
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  for (const Option& option : options) declare(app, option);
  try {
    std::ranges::reverse(words);  // As CLI11 wants them.
    app.parse(words);
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string_view message = error.what();  // It starts with "--name:".
    throw InputError(fmt::format("{} needs a value; {}", message.substr(0, message.find(':')),
                                 see_help(command)));
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; {}", error.what(), see_help(command)));
  }
  if (app.count("--help") > 0) return {command, {}, {{"--help", ""}}};

  Arguments::Values values;
  bool needs_no_operands = false;
  for (const Option& option : options) {
    const auto& given = app.get_option(std::string(option.name))->results();
    if (given.empty()) continue;
    check_value(option, given.back());
    values.emplace(option.name, given.back());
    needs_no_operands |= option.replaces_operands;
  }
  Arguments arguments(command, operands_among(command, app.remaining(), needs_no_operands), values);
  arguments.threads();  // A bad value is refused even where no thread comes to be started.
  return arguments;
}

}  // namespace krajewski::cli
