#include "tools/cli/base/arguments.hpp"

#include <krajewski/version.hpp>

#include "engine/run/control.hpp"
#include "tools/cli/base/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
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

int parse_integer(std::string_view name, std::string_view text, int least, int most) {
  int value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    throw InputError(
        fmt::format("{} must be a whole number from {} to {}, not '{}'", name, least, most, text));
  }
  return value;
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

std::optional<std::string> Arguments::text(std::string_view option) const {
  const auto found = values_.find(option);
  if (found == values_.end()) return std::nullopt;
  return found->second;
}

std::optional<int> Arguments::integer(std::string_view option, int least, int most) const {
  const auto value = text(option);
  if (!value) return std::nullopt;
  return parse_integer(option, *value, least, most);
}

int Arguments::integer_operand(std::size_t index, int least, int most) const {
  return parse_integer(command_->operands.at(index).name, operands_.at(index), least, most);
}

int Arguments::threads() const {
  return integer("--threads", 1, most_threads).value_or(0);
}

std::string Arguments::strategy() const {
  return text("--canon").value_or(strategy_names().front());
}

void Arguments::forbid_together(std::string_view option, std::string_view other) const {
  if (has(option) && has(other)) {
    throw InputError(fmt::format("{} and {} cannot be used together", option, other));
  }
}

}  // namespace krajewski::cli
