#include "tools/cli/help/help.hpp"
#include "tools/cli/options/usage.hpp"

#include <fmt/core.h>

namespace krajewski::cli {
namespace {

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
Interrupted by SIGINT or SIGTERM.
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

std::string entry(std::string_view term, std::string_view help) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(help));
}

std::string section(const Command& command) {
  std::string text =
      fmt::format(".SS {}\n{}.\n{}\n", roff(command_usage(command)),
                  roff(fmt::format("Use it to {}", command.summary)), roff(command.description));
  for (const Operand& operand : command.operands) {
    text += entry(operand.name, with_choices(operand.help, operand.choices));
  }
  for (const Option& option : options_of(command)) {
    text += entry(option_usage(option), with_choices(option.help, option.choices));
  }
  return text;
}

}  // namespace

std::string man_page() {
  std::string text = fmt::format(
      ".TH KRAJEWSKI 1 \"\" \"krajewski {}\" \"User Commands\"\n.SH NAME\nkrajewski \\- {}\n"
      ".SH SYNOPSIS\n.nf\n",
      version_number(), program_summary);
  for (const Command& command : commands()) text += roff(command_usage(command)) + "\n";
  text += fmt::format("{}\n.fi\n{}.SH COMMANDS\n", roff("krajewski --version"), description);
  for (const Command& command : commands()) text += section(command);
  text += ".SH EXAMPLES\n";
  for (const Command& command : commands()) {
    for (const Example& example : command.examples) {
      text += entry(fmt::format("krajewski {}", example.words), example.help);
    }
  }
  return text += closing;
}

}  // namespace krajewski::cli
