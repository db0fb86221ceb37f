#include <krajewski/models.hpp>

#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"
#include "tools/cli/output/records.hpp"

#include <utility>

namespace krajewski::cli {

Status run_particles(const Arguments& arguments) {
  const Format format = choose_format(arguments);
  if (arguments.has("--fragment") && format != Format::latex) {
    throw InputError("--fragment needs the format latex");
  }
  Output output(arguments);
  std::optional<RecordWriter> records;
  if (format != Format::text && format != Format::latex) {
    records.emplace(output, format, report_columns());
  }
  const bool is_document = format == Format::latex && !arguments.has("--fragment");
  if (is_document) {
    // The box makes a page even if there is no model.
    output.write(
        "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\parindent=0pt\n"
        "\\parskip=2em\n\\begin{document}\n\\null\n\n");
    output.close_with("\n\\end{document}\n");
  }

  bool is_first = true;
  Inputs inputs(arguments, output);
  inputs.for_each_record(model_notation(), [&](const Record& record) {
    const Model model = model_entry(record);
    if (records) return records->write(report_values(model, report_on(model)));
    const std::string text =
        page(model, format == Format::latex ? PageFormat::latex : PageFormat::text);
    if (!std::exchange(is_first, false)) {
      output.write(format == Format::latex ? "\n" : '\n' + std::string(80, '-') + "\n\n");
    }
    output.write(text);
  });
  output.commit();
  summarize(inputs.tally("model") + ".");
  return inputs.status();
}

}  // namespace krajewski::cli
