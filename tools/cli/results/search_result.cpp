#include "tools/cli/process/messages.hpp"
#include "tools/cli/results/results.hpp"

#include <fmt/core.h>

namespace krajewski::cli {
namespace {

std::string title_of(const Search& search) {
  return fmt::format("Irreducible Krajewski diagrams, {}{}{}{}{}",
                     body_text(search.size, search.ko), search.connected ? ", connected" : "",
                     search.orientable ? ", orientable" : "",
                     search.corner_rule == CornerRule::grow ? ", with growing corners" : "",
                     search.max_level ? fmt::format(", up to level {}", *search.max_level) : "");
}

}  // namespace

void print_search_result(const Search& search, const Harvest& harvest, const Arguments& arguments,
                         Output& output, Format format) {
  if (arguments.has("--count")) {
    output.write_line(std::to_string(harvest.diagrams.size()));
  } else {
    write_list(harvest.diagrams, output, format, title_of(search));
  }
  output.commit();
  summarize(fmt::format("{}: {} in {}. Complete up to level {}; higher levels were not searched.",
                        body_text(search.size, search.ko),
                        counted(harvest.diagrams.size(), "irreducible diagram"),
                        duration_text(seconds_since_start()), search.max_level.value_or(0)));
}

}  // namespace krajewski::cli
