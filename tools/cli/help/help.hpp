// The texts that explain the program, all made from the table of commands and options.
#pragma once

#include "tools/cli/options/table.hpp"

#include <string>

namespace krajewski::cli {

inline constexpr std::string_view program_summary = "find all irreducible Krajewski diagrams";

std::string overview_help();
std::string command_help(const Command& command);
std::string version_text();
std::string_view version_number();

std::string man_page();
std::string bash_completions();
std::string zsh_completions();
std::string fish_completions();

/// The help of an option or operand, with its choices.
std::string with_choices(std::string_view help, const std::vector<std::string>& choices);

}  // namespace krajewski::cli
