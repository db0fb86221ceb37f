#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"
#include "tools/cli/input/matrix_reader.hpp"
#include "tools/cli/process/messages.hpp"
#include "tools/cli/running/run_watch.hpp"
#include "tools/cli/verdicts/diagram_verdict.hpp"
#include "tools/cli/verdicts/matrix_verdict.hpp"

namespace krajewski::cli {

Status run_check(const Arguments& arguments) {
  const CornerRule rule = arguments.has("--grow-corners") ? CornerRule::grow : CornerRule::forget;
  const bool reads_matrices = arguments.has("--matrix");
  const Format format = choose_format(arguments);
  Output output(arguments);
  const bool at_length = arguments.has("--explain") || output.is_terminal();
  std::optional<RecordWriter> records;
  if (format != Format::text) {
    records.emplace(output, format, reads_matrices ? MatrixVerdict::columns() : verdict_columns());
  }
  Inputs inputs(arguments, output);

  const auto check_diagram = [&](const Entry& entry) {
    const Reason reason = explain(entry.diagram, rule);
    if (records) return records->write(verdict_values(entry.diagram, reason));
    if (at_length) return output.write(verdict_report(entry.diagram, reason));
    output.write_line(verdict_line(entry.diagram, reason));
  };
  Realisations realisations(
      rule, [&](const Search& search) { return collect(search, RunWatch(arguments).options()); });
  const auto check_matrix = [&](const Matrix& matrix, Place place) {
    inputs.answer(place, [&] {
      const MatrixVerdict verdict(matrix, realisations);
      if (records) return records->write(verdict.values());
      output.write(at_length ? verdict.report() : verdict.lines());
    });
  };

  if (reads_matrices) {
    const auto refuse = [&](Place place, std::string_view cause) { inputs.refuse(place, cause); };
    inputs.for_each_text(looks_like_matrix, [&](TextReader& text) {
      read_matrices(text, {check_matrix, refuse});
    });
  } else {
    inputs.for_each_diagram(check_diagram);
  }
  output.commit();
  summarize(inputs.tally(reads_matrices ? "matrix" : "diagram") + ".");
  return inputs.status();
}

}  // namespace krajewski::cli
