#include "engine/run/diagram_list.hpp"
#include "tools/cli/output/diagram_writer.hpp"
#include "tools/cli/results/results.hpp"

#include <fmt/core.h>

namespace krajewski::cli {

void write_list(const DiagramList& diagrams, Output& output, Format format,
                const std::string& title) {
  if (format == Format::text) {
    return for_each_text(diagrams, [&](std::string_view text, Label) { output.write_line(text); });
  }
  const auto writer = make_diagram_writer(output, format, title);
  diagrams.for_each([&](const Diagram& diagram, Label label) { writer->write(diagram, label); });
  writer->finish();
}

std::string body_text(int size, Ko ko) {
  return fmt::format("{0}x{0}{1}", size, ko == Ko::six ? " in KO-dimension 6" : "");
}

}  // namespace krajewski::cli
