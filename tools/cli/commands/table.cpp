// The one table of commands and options.
#include <krajewski/diagram.hpp>
#include <krajewski/version.hpp>

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"

#include <fmt/format.h>

#include <algorithm>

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

      {"models",
       run_models,
       "list the particle models of each diagram",
       "Gives each index a summand of the algebra, and each end of an arrow a multiplet. Prints "
       "one normal form for each class of models, in the order of the input. One of --algebra, "
       "--max-dim and --standard-model chooses the algebras.",
       {input},
       {text, jsonl, json, csv},
       {{"models --standard-model list.txt", "those that extend the Standard Model"},
        {"models --algebra 'C+H+M3(C)' '3: (1,2)>(1,1) (3,2)>(3,1)(3,1)'", "one algebra"},
        {"models --max-dim 3 --anomaly-free --count list.txt", "count among small algebras"}}},

      {"particles",
       run_particles,
       "give each model's fermions, Higgs fields, axioms, anomalies and hypercharges",
       "Reports each model as it was written, in the order of the input. A model that breaks an "
       "axiom is no error: the report says where it does.",
       {{"INPUT",
         "a model in quotes, or a file of models as text, JSON Lines, JSON or CSV; standard input "
         "if it is - or missing",
         Operand::any}},
       {text, jsonl, json, csv, latex},
       {{"particles 'H+H+M4(C) ko6: F+(1,3) G-(2,3); F--G'", "the model of Pati and Salam"},
        {"particles models.txt -o tables.tex", "tables of multiplets for pdflatex"}}},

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
       "draw diagrams and particle models",
       "Draws diagrams as the paper does, and particle models: one or a sheet of them, for the "
       "terminal, as SVG, or as a LaTeX file with "
       "TikZ or xy-pic. The format html is the atlas: one page for browsing a long list.",
       {{"INPUT",
         "a diagram or a model in quotes, or a file of them as text, JSON Lines, JSON or CSV; "
         "standard input if it is - or missing",
         Operand::any}},
       {text, svg, tikz, xy, html},
       {{"draw '3: (1,2)>(1,1) (3,2)>(3,1)(3,1)'", "the Standard Model"},
        {"draw 'H+H+M4(C) ko6: F+(1,3) G-(2,3); F--G'", "a model: Pati-Salam"},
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

std::vector<Option> make_options() {
  // clang-format off
  return {
      // What to compute.
      {"--ko", "DIMENSION", {"search", "nets", "matrices"},
       "the KO-dimension; default 0", {"0", "6"}},
      {"--max-level", "L", {"search"}, "stop after the diagrams with L arrows"},
      {"--connected", "", {"search"}, "only diagrams that are no direct sum"},
      {"--orientable", "", {"search"}, "only diagrams in which no cell has both chiralities"},
      {"--grow-corners", "", {"search", "check"},
       "let a clip onto an existing corner count as a reduction"},
      {"--verify", "", {"search"},
       "check the list by the plain rules, the nets, smaller bodies and random moves"},
      {"--algebra", "A", {"models"},
       "the summands for the indices in their order, such as 'C+H+M3(C)'"},
      {"--max-dim", "K", {"models"}, "try every summand of dimension up to K on every index"},
      {"--standard-model", "", {"models"}, "the models that extend the Standard Model"},
      {"--anomaly-free", "", {"models"}, "only models without a cubic or Witten anomaly"},

      // What to print.
      {"--count", "", {"search", "models", "matrices", "merge"}, "print only the total"},
      {"--list", "LABELS", {"nets"},
       "print the classes with these labels, such as i, i0 or ir0, instead of the table"},
      {"--unique", "", {"canon"}, "drop diagrams that are equivalent to an earlier one"},
      {"--matrix", "", {"check"},
       "read matrices: say if each is admissible and minimal, and list its irreducible diagrams"},
      {"--explain", "", {"check"}, "the long report with pictures, also if not on a terminal"},

      // How to draw.
      {"--with-matrix", "", {"draw"}, "put the multiplicity matrix beside each picture"},
      {"--transposed", "", {"draw"}, "also draw the transposed half, in grey"},
      {"--names", "NAMES", {"draw"}, "names for the rows and columns, between commas"},
      {"--math-names", "", {"draw"}, "show a multiplet named nu_R as a Greek letter with a subscript"},
      {"--title", "TEXT", {"draw"}, "a heading for the sheet or the atlas"},
      {"--no-captions", "", {"draw"}, "leave out each picture's notation and comment"},
      {"--columns", "K", {"draw"}, "K pictures in each row of a sheet; default: as many as fit"},
      {"--fragment", "", {"draw", "particles"},
       "TeX pictures or tables only, to be put into a document of yours"},
      {"--dot", "FILE", {"nets"}, "also write the main-net and the clip-nets for Graphviz"},
      {"--main-net", "", {"nets"}, "with --dot: only the main-net"},
      {"--clip-net", "DIAGRAM", {"nets"},
       "with --dot: only the clip-net of this diagram; N and L may be left out", {}, {}, true},
      {"--dot-pictures", "DIR", {"nets"},
       "with --dot: show each class as a picture, which is written to DIR"},

      // How to run.
      {"--threads", "T", {"search", "nets", "matrices", "check", "models"},
       "use at most T threads; default: the cores that the process may use"},
      {"--canon", "NAME", {"search", "nets", "canon"},
       "how classes are told apart, which never changes the output; default refine",
       strategy_names()},

      // The laboratory.
      {"--profile", "FILE", {"search", "nets"}, "write what each level and phase cost, as JSON"},
      {"--plot", "FILE", {"search", "nets"}, "draw the growth by level, as SVG"},
      {"--forecast", "", {"nets"},
       "do not run: give the exact main-net counts, and estimates of classes, time and memory"},

      // Long runs.
      {"--checkpoint", "DIR", {"search", "nets", "matrices"},
       "save progress in DIR; the same command goes on from there"},
      {"--checkpoint-interval", "SECONDS", {"search", "nets", "matrices"},
       "how much work a crash may cost; default 60"},
      {"--no-lock", "", {"search", "nets", "matrices"},
       "do not lock the checkpoint: for a file system that has no flock"},
      {"--memory", "SIZE", {"search", "nets", "matrices", "merge"},
       "keep the process within SIZE, such as 512M or 20G; default: most of what is free"},
      {"--part", "I/M", {"search", "nets"},
       "run the I-th of M independent parts, with I from 0, and write a part file for merge"},
  };
  // clang-format on
}

void add_output_options(const Command& command, std::vector<Option>& options) {
  std::vector<std::string> names;
  names.reserve(command.formats.size());
  for (const Format format : command.formats) names.emplace_back(name_of(format));
  options.push_back({"--format", "NAME", {}, "the format of the output; default text", names});
  options.push_back({"--output",
                     "FILE",
                     {},
                     "write to FILE, whole or not at all; its extension picks the format",
                     {},
                     "-o"});
  options.push_back({"--quiet", "", {}, "no progress bar and no summary", {}, "-q"});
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

std::vector<Option> options_of(const Command& command) {
  static const std::vector<Option> table = make_options();
  std::vector<Option> options;
  for (const Option& option : table) {
    if (std::ranges::count(option.commands, command.name) > 0) options.push_back(option);
  }
  if (!command.formats.empty()) add_output_options(command, options);
  options.push_back({"--help", "", {}, "print this help", {}, "-h"});
  return options;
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
