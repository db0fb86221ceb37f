// The one definition of the command line. The parser, --help, the man page and the completions all
// come from command_table.cpp and option_table.cpp.
#pragma once

#include "tools/cli/output/format.hpp"
#include "tools/cli/process/status.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace krajewski::cli {

class Arguments;

struct Operand {
  enum Count { one, optional, any, at_least_one };

  std::string_view name;
  std::string_view help;
  Count count = one;  ///< Only the last operand may have another. Several are completed as files.
  std::vector<std::string> choices = {};

  bool repeats() const { return count == any || count == at_least_one; }
  bool required() const { return count == one || count == at_least_one; }
};

struct Example {
  std::string_view words;  ///< What follows "krajewski".
  std::string_view help;
};

struct Command {
  std::string_view name;
  Status (*run)(const Arguments&);
  std::string_view summary;
  std::string_view description;
  std::vector<Operand> operands;
  /// The default first. A command with formats has --format, -o and --quiet.
  std::vector<Format> formats = {};
  std::vector<Example> examples = {};
};

struct Option {
  std::string_view name;  ///< With its dashes.
  /// Empty for a flag. FILE and DIR are completed by the shells.
  std::string_view value;
  std::vector<std::string_view> commands;
  std::string_view help;
  std::vector<std::string> choices = {};  ///< If there are any, the parser allows no other value.
  std::string_view short_name = {};
  bool replaces_operands = false;
};

const std::vector<Command>& commands();
/// Throws InputError if there is none of this name.
const Command& find_command(std::string_view name);
/// The command's rows of the table, then the options that all commands share.
std::vector<Option> options_of(const Command& command);

}  // namespace krajewski::cli
