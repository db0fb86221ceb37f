// The commands, each in the file of its name. table.cpp is the one definition of the command line:
// the parser, --help, the man page and the completions all come from it.
#pragma once

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/messages.hpp"

#include <string>

namespace krajewski::cli {

Status run_search(const Arguments& arguments);
Status run_nets(const Arguments& arguments);
Status run_check(const Arguments& arguments);
Status run_canon(const Arguments& arguments);
Status run_matrices(const Arguments& arguments);
Status run_models(const Arguments& arguments);
Status run_particles(const Arguments& arguments);
Status run_merge(const Arguments& arguments);
Status run_draw(const Arguments& arguments);
Status run_help(const Arguments& arguments);
Status run_generate(const Arguments& arguments);

const std::vector<Command>& commands();
/// Throws InputError if there is none of this name.
const Command& find_command(std::string_view name);
/// The command's rows of the table, then the options that all commands share.
std::vector<Option> options_of(const Command& command);

/// "krajewski nets N L [OPTION...]"
std::string command_usage(const Command& command);
/// "-o, --output FILE"
std::string option_usage(const Option& option);

inline constexpr std::string_view program_summary = "find all irreducible Krajewski diagrams";

std::string overview_help();
std::string command_help(const Command& command);
std::string version_text();

std::string man_page();
std::string bash_completions();
std::string zsh_completions();
std::string fish_completions();

/// The help of an option or operand, with its choices.
std::string with_choices(std::string_view help, const std::vector<std::string>& choices);

}  // namespace krajewski::cli
