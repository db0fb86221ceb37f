#include "tools/cli/output/results.hpp"

#include "engine/run/diagram_list.hpp"
#include "engine/search/search_job.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/output/lists.hpp"
#include "tools/cli/output/records.hpp"

#include <fmt/format.h>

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

Table table_of(const std::vector<LevelCount>& levels) {
  Table table{{"level", "main_net", "classes", "i", "r", "zero"}};
  for (const LevelCount& count : levels) {
    table.rows.push_back({Value::number(count.level), Value::number(count.main_net),
                          Value::number(count.classes()), Value::number(count.i),
                          Value::number(count.r), Value::number(count.zero)});
  }
  return table;
}

}  // namespace

void write_list(const DiagramList& diagrams, Output& output, Format format,
                const std::string& title) {
  if (format == Format::text) {
    return write_lines(diagrams, [&](std::string_view lines) { output.write(lines); });
  }
  const auto writer = make_diagram_writer(output, format, title);
  diagrams.for_each([&](const Diagram& diagram, Label label) { writer->write(diagram, label); });
  writer->finish();
}

std::string body_text(int size, Ko ko) {
  return fmt::format("{0}x{0}{1}", size, ko == Ko::six ? " in KO-dimension 6" : "");
}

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

void print_nets_result(const Nets& nets, const Results& results, Output& output, Format format) {
  if (nets.labels.empty()) {
    write_table(table_of(results.levels), output, format);
  } else {
    write_list(results.diagrams, output, format);
  }
  output.commit();

  std::uint64_t classes = 0;
  std::uint64_t irreducible = 0;
  for (const LevelCount& count : results.levels) {
    classes += count.classes();
    irreducible += count.i;
  }
  summarize(fmt::format(
      "{}: {}, {} irreducible, in {}. Complete up to level {}: every class was built and labelled.",
      body_text(nets.size, nets.ko), counted(classes, "class"), irreducible,
      duration_text(seconds_since_start()), nets.max_level));
}

}  // namespace krajewski::cli
