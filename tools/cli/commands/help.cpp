// The commands help and generate: --help, the man page and the version, made from the table.
#include <krajewski/version.hpp>

#include "engine/simd/dispatch.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/output/output.hpp"

#include <fmt/format.h>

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

constexpr std::string_view description = R"(.SH DESCRIPTION
Krajewski diagrams classify finite spectral triples.
This program enumerates them up to equivalence, labels them and draws them.
Results go to standard output; progress and a summary go to standard error.
.SH NOTATION
A diagram is one line: the size of the body, \fBko6\fR for KO-dimension 6, a colon and the
components.
A component is its centre cell, then \fB>\fR if the arrows leave the centre or \fB<\fR if they enter
it, then the far ends.
Rows and columns count from 1, and \fB#\fR starts a comment.
This is the Standard Model:
.PP
.RS
3: (1,2)>(1,1) (3,2)>(3,1)(3,1)
.RE
)";

constexpr std::string_view closing = R"(.SH EXIT STATUS
.TP
.B 0
What was asked is done.
.TP
.B 1
It could not be finished: a memory cap, a work limit, a full disk, a missing part.
.TP
.B 2
Bad usage or bad input.
.TP
.B 130, 143
Interrupted: 130 by SIGINT; 143 by SIGTERM, SIGHUP, SIGXCPU, SIGUSR1 or SIGUSR2.
.TP
.B 141
The reader of the output closed the pipe.
.SH SEE ALSO
The manual, installed in \fIshare/doc/krajewski\fR.
.PP
J.-H. Jureit and C. A. Stephan,
\fIFinding the Standard Model of Particle Physics, A Combinatorial Problem\fR,
arXiv:hep-th/0503085.
)";

std::string roff(std::string_view text) {
  std::string result = "\\&";
  for (const char c : text) {
    switch (c) {
      case '\\':
        result += "\\e";
        break;
      case '-':
        result += "\\-";
        break;
      case '\'':
        result += "\\(aq";
        break;
      default:
        result += c;
    }
  }
  return result;
}

std::string man_entry(std::string_view term, std::string_view help) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(help));
}

std::string section(const Command& command) {
  std::string text =
      fmt::format(".SS {}\n{}.\n{}\n", roff(command_usage(command)),
                  roff(fmt::format("Use it to {}", command.summary)), roff(command.description));
  for (const Operand& operand : command.operands) {
    text += man_entry(operand.name, with_choices(operand.help, operand.choices));
  }
  for (const Option& option : options_of(command)) {
    text += man_entry(option_usage(option), with_choices(option.help, option.choices));
  }
  return text;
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

std::string man_page() {
  std::string text = fmt::format(
      ".TH KRAJEWSKI 1 \"\" \"krajewski {}\" \"User Commands\"\n.SH NAME\nkrajewski \\- {}\n"
      ".SH SYNOPSIS\n.nf\n",
      version(), program_summary);
  for (const Command& command : commands()) text += roff(command_usage(command)) + "\n";
  text += fmt::format("{}\n.fi\n{}.SH COMMANDS\n", roff("krajewski --version"), description);
  for (const Command& command : commands()) text += section(command);
  text += ".SH EXAMPLES\n";
  for (const Command& command : commands()) {
    for (const Example& example : command.examples) {
      text += man_entry(fmt::format("krajewski {}", example.words), example.help);
    }
  }
  return text += closing;
}

std::string version_text() {
  return fmt::format(
      "krajewski {}\nbuilt with {}\nvector code: {} (KRAJEWSKI_SIMD may choose {})\n", version(),
      KRAJEWSKI_DEPENDENCIES, vector_version(), alternatives(vector_versions()));
}

Status run_help(const Arguments& arguments) {
  const auto& operands = arguments.operands();
  return print(operands.empty() ? overview_help() : command_help(find_command(operands[0])));
}

Status run_generate(const Arguments& arguments) {
  const std::string& what = arguments.operands()[0];
  if (what == "bash") return print(bash_completions());
  if (what == "zsh") return print(zsh_completions());
  if (what == "fish") return print(fish_completions());
  return print(man_page());
}

}  // namespace krajewski::cli
