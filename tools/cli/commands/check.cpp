#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"
#include "tools/cli/process/messages.hpp"
#include "tools/cli/verdicts/diagram_verdict.hpp"

namespace krajewski::cli {

Status run_check(const Arguments& arguments) {
  const CornerRule rule = arguments.has("--grow-corners") ? CornerRule::grow : CornerRule::forget;
  const Format format = choose_format(arguments);
  Output output(arguments);
  const bool at_length = arguments.has("--explain") || output.is_terminal();
  std::optional<RecordWriter> records;
  if (format != Format::text) records.emplace(output, format, verdict_columns());
  Inputs inputs(arguments, output);
  inputs.for_each_diagram([&](const Entry& entry) {
    const Reason reason = explain(entry.diagram, rule);
    if (records) return records->write(verdict_values(entry.diagram, reason));
    if (at_length) return output.write(verdict_report(entry.diagram, reason));
    output.write_line(verdict_line(entry.diagram, reason));
  });
  output.commit();
  summarize(inputs.tally("diagram") + ".");
  return inputs.status();
}

}  // namespace krajewski::cli
