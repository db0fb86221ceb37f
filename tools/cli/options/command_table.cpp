#include <krajewski/diagram.hpp>

#include "tools/cli/commands/commands.hpp"
#include "tools/cli/options/suggestion.hpp"
#include "tools/cli/options/table.hpp"

#include <fmt/core.h>

namespace krajewski::cli {
namespace {

std::vector<Command> make_commands() {
  using enum Format;
  const Operand size = {"N", "the size of the body, from 1 to 16"};
  const Operand input = {
      "INPUT",
      "a diagram in quotes, or a file of diagrams as text, JSON Lines, JSON or CSV; standard input "
      "if it is - or missing",
      Operand::any};
  return {
      {"search",
       run_search,
       "list the irreducible diagrams of an N x N body",
       "Prints one normal form for each class of irreducible diagrams, sorted by level. The "
       "summary on standard error says whether the list is complete.",
       {size},
       {text, jsonl, json, csv, html},
       {{"search 5", "all irreducible 5 x 5 diagrams"},
        {"search 5 --max-level 4 --connected --count",
         "count the connected ones of up to four arrows"},
        {"search 6 --ko 6 -o list.csv", "KO-dimension 6, for a spreadsheet"}}},

      {"nets",
       run_nets,
       "label and count every class up to level L",
       "Builds the main-net and the clip-nets, labels every class as irreducible (i), reducible "
       "(r) or singular (0), and prints the counts of each level.",
       {size, {"L", "the highest level, which is the number of arrows"}},
       {text, jsonl, json, csv},
       {{"nets 4 5", "the table of counts for 4 x 4 with up to five arrows"},
        {"nets 5 8 --forecast", "what a run would hold and cost"},
        {"nets 3 3 --list i0 --format jsonl", "the classes that are not reducible"}}},

      {"check",
       run_check,
       "give the label of each diagram, and the reason for it",
       "Reports each diagram as it was written, in the order of the input. The reason for r is a "
       "chain of reductions to an irreducible diagram, for 0 a kernel vector, and for i the list "
       "of its reductions. A terminal gets pictures too.",
       {input},
       {text, jsonl, json, csv},
       {{"check '3: (1,2)>(1,1) (3,2)>(3,1)(3,1)'", "the Standard Model"},
        {"check --matrix '[[2,-1],[-1,0]]'", "the irreducible diagrams with this matrix"},
        {"check list.txt -o verdicts.csv", "a whole file"}}},

      {"canon",
       run_canon,
       "write each diagram in normal form",
       "Two diagrams are equivalent exactly if their normal forms are the same. The order of the "
       "input is kept.",
       {input},
       {text, jsonl, json, csv},
       {{"canon '3: (1,2)>(1,1) (3,2)>(3,1)(3,1)'", "the Standard Model as search prints it"},
        {"canon --unique mine.txt yours.csv", "one diagram for each class in two lists"}}},

      {"matrices",
       run_matrices,
       "list the minimal multiplicity matrices of an N x N body",
       "Prints one matrix for each class of minimal admissible matrices, up to permutation and "
       "overall sign, sorted by the sum of the absolute entries.",
       {size},
       {text, jsonl, json, csv, latex, mathematica},
       {{"matrices 3", "the four minimal 3 x 3 matrices"},
        {"matrices 6 --ko 6 -o matrices.tex", "KO-dimension 6, for pdflatex"}}},

      {"merge",
       run_merge,
       "join the parts of a split run",
       "Checks the part files that search or nets wrote with --part, and prints the same bytes as "
       "a whole run. A missing, repeated, truncated, damaged or foreign part is refused by name.",
       {{"FILE", "a part file, or several in a row; - is standard input", Operand::at_least_one}},
       {text, jsonl, json, csv, html},
       {{"merge part-*.txt -o list.csv", "after search 7 --part I/16 -o part-I.txt for each I"}}},

      {"draw",
       run_draw,
       "draw diagrams as the paper does",
       "Draws one diagram or a sheet of them, for the terminal, as SVG, or as a LaTeX file with "
       "TikZ or xy-pic. The format html is the atlas: one page for browsing a long list.",
       {input},
       {text, svg, tikz, xy, html},
       {{"draw '3: (1,2)>(1,1) (3,2)>(3,1)(3,1)'", "the Standard Model"},
        {"draw list.txt --with-matrix -o sheet.tex", "a sheet for pdflatex"},
        {"draw list.txt -o atlas.html", "a gallery with filters"}}},

      {"help",
       run_help,
       "explain a command",
       "Prints the operands, options and examples of a command, or the list of commands.",
       {{"COMMAND", "the command to explain", Operand::optional}},
       {},
       {{"help search", "the same as search --help"}}},

      {"generate",
       run_generate,
       "print the man page, or completions for a shell",
       "Installing Krajewski puts these files in their usual places.",
       {{"WHAT", "the file to print", Operand::one, {"man", "bash", "zsh", "fish"}}},
       {},
       {{"generate bash", "completions, for bash to source"}}},
  };
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> table = make_commands();
  return table;
}

const Command& find_command(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  if (name.starts_with('-')) {
    throw InputError(fmt::format("the command must come before {}; see 'krajewski --help'", name));
  }
  throw InputError(fmt::format("there is no command '{}'; {}", name,
                               suggestion(name, names, "see 'krajewski --help'")));
}

}  // namespace krajewski::cli
