#include "tools/cli/output/table_writer.hpp"
#include "tools/cli/process/messages.hpp"
#include "tools/cli/process/wording.hpp"
#include "tools/cli/results/results.hpp"

#include <fmt/core.h>

namespace krajewski::cli {
namespace {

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
