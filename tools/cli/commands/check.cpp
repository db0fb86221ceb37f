#include <krajewski/rules.hpp>

#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"
#include "tools/cli/output/diagram_writer.hpp"
#include "tools/cli/process/messages.hpp"

#include <fmt/core.h>

namespace krajewski::cli {

Status run_check(const Arguments& arguments) {
  const CornerRule rule = arguments.has("--grow-corners") ? CornerRule::grow : CornerRule::forget;
  const Format format = choose_format(arguments);
  Output output(arguments);
  const auto writer = make_diagram_writer(output, format);
  Inputs inputs(arguments, output);
  inputs.for_each_diagram([&](const Entry& entry) {
    const Label label = label_of(entry.diagram, rule);
    if (format != Format::text) return writer->write(entry.diagram, label);
    output.write_line(fmt::format("{}  # label {}, det {}", to_string(entry.diagram),
                                  static_cast<char>(label),
                                  determinant(multiplicity_matrix(entry.diagram))));
  });
  writer->finish();
  output.commit();
  summarize(inputs.tally("diagram") + ".");
  return inputs.status();
}

}  // namespace krajewski::cli
