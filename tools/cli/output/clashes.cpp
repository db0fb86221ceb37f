#include "tools/cli/output/clashes.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace krajewski::cli {
namespace {

namespace fs = std::filesystem;

fs::path named_by(const std::string& path, const char* stream) {
  return path == "-" ? stream : path;
}

bool are_one_file(const fs::path& a, const fs::path& b) {
  std::error_code error;
  if (a == "/dev/null") return false;
  if (a == b || fs::equivalent(a, b, error)) return true;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(a), error);
  return !resolved.empty() && resolved == fs::weakly_canonical(fs::absolute(b), error);
}

void refuse_shared_outputs(const Arguments& arguments) {
  // The graph takes the place of the table of counts, but not of a list.
  const bool is_left_out =
      arguments.text("--dot") == "-" && !arguments.has("--output") && !arguments.has("--list");
  std::vector<std::pair<std::string_view, fs::path>> taken;
  if (!is_left_out) {
    taken.emplace_back("the result",
                       named_by(arguments.text("--output").value_or("-"), "/dev/stdout"));
  }
  for (const std::string_view option : {"--dot", "--profile", "--plot"}) {
    const auto path = arguments.text(option);
    if (!path) continue;
    const fs::path own = named_by(*path, "/dev/stdout");
    for (const auto& [other, file] : taken) {
      if (!are_one_file(own, file)) continue;
      throw InputError(fmt::format("{} and {} would both go to {}; give each a file of its own",
                                   other, option, *path == "-" ? "standard output" : *path));
    }
    taken.emplace_back(option, own);
  }
}

void refuse_output_onto_input(const Arguments& arguments) {
  const Command& command = arguments.command();
  if (command.operands.empty() || !command.operands.back().repeats()) return;
  const std::string path = arguments.text("--output").value_or("-");
  const fs::path output = named_by(path, "/dev/stdout");
  std::error_code error;
  // Like sort, canon may rewrite a list in place. Through standard output it would read itself.
  if (!fs::is_regular_file(output, error) || (command.name == "canon" && path != "-")) return;
  for (const std::string& operand : arguments.operands_or_stdin()) {
    if (!fs::equivalent(named_by(operand, "/dev/stdin"), output, error)) continue;
    throw InputError(fmt::format("{} is both an input and the output; write to another file",
                                 operand == "-" ? "standard input" : operand));
  }
}

}  // namespace

void refuse_clashes(const Arguments& arguments) {
  refuse_shared_outputs(arguments);
  refuse_output_onto_input(arguments);
}

}  // namespace krajewski::cli
