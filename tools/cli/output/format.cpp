#include "tools/cli/output/format.hpp"

#include "tools/cli/options/arguments.hpp"
#include "tools/cli/options/usage.hpp"
#include "tools/cli/process/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace krajewski::cli {
namespace {

struct Row {
  std::string_view name;
  std::array<std::string_view, 2> extensions;

  bool claims(std::string_view extension) const {
    return !extension.empty() && std::ranges::count(extensions, extension) > 0;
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

// Text under such a name would mislead.
constexpr std::array<std::string_view, 18> foreign_extensions = {
    ".pdf", ".png", ".jpg", ".jpeg", ".eps", ".ps",  ".dot", ".gv",  ".xlsx",
    ".xls", ".ods", ".tsv", ".docx", ".gz",  ".bz2", ".xz",  ".zst", ".zip"};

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
  const std::string path = arguments.text("--output").value_or("");
  const std::string extension = extension_of(path);
  for (const Format format : command.formats) {
    if (name ? *name == name_of(format) : row_of(format).claims(extension)) return format;
  }

  const bool is_known =
      std::ranges::count(foreign_extensions, extension) > 0 ||
      std::ranges::any_of(rows, [&](const Row& row) { return row.claims(extension); });
  if (!is_known) return command.formats.front();
  std::vector<std::string> own;
  own.reserve(command.formats.size());
  for (const Format format : command.formats) own.emplace_back(row_of(format).extensions[0]);
  throw InputError(
      fmt::format("{} cannot write a {} file; let the name {} end in {}, or give --format",
                  command.name, extension, path, alternatives(own)));
}

std::string extension_of(const std::string& path) {
  return lower_case(std::filesystem::path(path).extension().string());
}

}  // namespace krajewski::cli
