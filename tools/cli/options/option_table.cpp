#include "canon/strategies/strategy.hpp"
#include "tools/cli/options/table.hpp"

#include <algorithm>

namespace krajewski::cli {
namespace {

std::vector<std::string> strategy_names() {
  std::vector<std::string> names;
  for (const Strategy& strategy : strategies()) names.emplace_back(strategy.name);
  return names;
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
       "check the list against the plain rules, the nets and the smaller bodies before printing it"},

      // What to print.
      {"--count", "", {"search", "matrices", "merge"}, "print only the total"},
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
      {"--title", "TEXT", {"draw"}, "a heading for the sheet or the atlas"},
      {"--no-captions", "", {"draw"}, "leave out each diagram's notation and comment"},
      {"--columns", "K", {"draw"}, "K pictures in each row of a sheet; default: as many as fit"},
      {"--fragment", "", {"draw"}, "TeX pictures only, to be put into a document of yours"},
      {"--dot", "FILE", {"nets"}, "also write the main-net and the clip-nets for Graphviz"},
      {"--main-net", "", {"nets"}, "with --dot: only the main-net"},
      {"--clip-net", "DIAGRAM", {"nets"},
       "with --dot: only the clip-net of this diagram; N and L may be left out", {}, {}, true},
      {"--dot-pictures", "DIR", {"nets"},
       "with --dot: show each class as a picture, which is written to DIR"},

      // How to run.
      {"--threads", "T", {"search", "nets", "matrices", "check"},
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

}  // namespace krajewski::cli
