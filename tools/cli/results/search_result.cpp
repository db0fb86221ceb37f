#include "engine/search/search_job.hpp"
#include "tools/cli/process/messages.hpp"
#include "tools/cli/process/wording.hpp"
#include "tools/cli/results/results.hpp"

#include <fmt/core.h>

namespace krajewski::cli {
namespace {

std::string completeness(const Search& search) {
  if (search.ko == Ko::six && search.size % 2 == 1) {
    return "The list is complete: an antisymmetric matrix of odd size is singular.";
  }
  const int bound = level_bound(search.size, search.ko);
  if (search.max_level && *search.max_level < bound) {
    return fmt::format("Complete up to level {}; higher levels were not searched.",
                       *search.max_level);
  }
  return fmt::format(
      "The list is complete: the search covers every level up to the proved bound of {}.", bound);
}

}  // namespace

std::string restrictions_text(const Search& search) {
  return fmt::format("{}{}{}{}", search.connected ? ", connected" : "",
                     search.orientable ? ", orientable" : "",
                     search.corner_rule == CornerRule::grow ? ", with growing corners" : "",
                     search.max_level ? fmt::format(", up to level {}", *search.max_level) : "");
}

void print_search_result(const Search& search, const Results& results, const Arguments& arguments,
                         Output& output, Format format) {
  if (arguments.has("--count")) {
    output.write_line(std::to_string(results.diagrams.size()));
  } else {
    write_list(results.diagrams, output, format,
               "Irreducible Krajewski diagrams, " + body_text(search.size, search.ko) +
                   restrictions_text(search));
  }
  output.commit();
  summarize(fmt::format("{}: {} in {}. {}", body_text(search.size, search.ko),
                        counted(results.diagrams.size(), "irreducible diagram"),
                        duration_text(seconds_since_start()), completeness(search)));
}

}  // namespace krajewski::cli
