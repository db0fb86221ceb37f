#include "tools/cli/output/format.hpp"

#include "tools/cli/options/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

namespace krajewski::cli {
namespace {

struct Row {
  std::string_view name;
  std::array<std::string_view, 2> extensions;

  bool claims(std::string_view path) const {
    return std::ranges::any_of(extensions, [&](std::string_view extension) {
      return !extension.empty() && path.ends_with(extension);
    });
  }
};

// In the order of the enumeration.
constexpr std::array<Row, 10> rows = {{{"text", {".txt"}},
                                       {"jsonl", {".jsonl", ".ndjson"}},
                                       {"json", {".json"}},
                                       {"csv", {".csv"}},
                                       {"svg", {".svg"}},
                                       {"tikz", {".tex", ".tikz"}},
                                       {"xy", {".xy"}},
                                       {"html", {".html", ".htm"}},
                                       {"latex", {".tex"}},
                                       {"mathematica", {".wl", ".m"}}}};

const Row& row_of(Format format) {
  return rows.at(static_cast<std::size_t>(format));
}

}  // namespace

std::string_view name_of(Format format) {
  return row_of(format).name;
}

Format choose_format(const Arguments& arguments) {
  const Command& command = arguments.command();
  const auto name = arguments.text("--format");
  std::string path = arguments.text("--output").value_or("");
  for (char& c : path) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));

  for (const Format format : command.formats) {
    if (name ? *name == name_of(format) : row_of(format).claims(path)) return format;
  }
  for (const Row& row : rows) {
    if (!row.claims(path)) continue;
    throw InputError(fmt::format(
        "{} cannot write {}, which the name {} asks for; change the name, or give --format",
        command.name, row.name, *arguments.text("--output")));
  }
  return command.formats.front();
}

}  // namespace krajewski::cli
