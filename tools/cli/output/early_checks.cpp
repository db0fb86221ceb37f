#include "tools/cli/output/early_checks.hpp"

#include "engine/run/file.hpp"
#include "tools/cli/output/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>
#include <filesystem>

namespace krajewski::cli {
namespace {

namespace fs = std::filesystem;

fs::path named_by(const std::string& path, const char* stream) {
  return path == "-" ? stream : path;
}

/// Whether two descriptors of one file write one after the other, as with 2>&1 on a terminal or a
/// log, and not over each other.
bool take_turns(int a, int b) {
  struct stat file {};
  if (fstat(a, &file) != 0 || !S_ISREG(file.st_mode)) return true;
  const int flags = fcntl(a, F_GETFL);
  const int others = fcntl(b, F_GETFL);
  if ((flags & others & O_APPEND) != 0) return true;
  // Descriptors that share their position share their flags, and this one means nothing to a file.
  fcntl(a, F_SETFL, flags ^ O_NONBLOCK);
  const bool are_shared = fcntl(b, F_GETFL) != others;
  fcntl(a, F_SETFL, flags);
  return are_shared;
}

bool are_one_file(const fs::path& a, const fs::path& b) {
  std::error_code error;
  if (a == "/dev/null") return false;
  const auto first = named_descriptor(a);
  const auto second = named_descriptor(b);
  if (first && second && first != second && take_turns(*first, *second)) return false;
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
  for (const std::string_view option : {"--dot", "--profile", "--plot", "--checkpoint"}) {
    const auto path = arguments.text(option);
    if (!path || (option == "--checkpoint" && path == "-")) continue;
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

void check_picture_folder(const Arguments& arguments) {
  const auto folder = arguments.text("--dot-pictures");
  if (!folder) return;
  // It is made only when there are pictures, so the nearest folder that exists must allow that.
  fs::path nearest = fs::path(".") / *folder;
  std::error_code error;
  while (!fs::exists(fs::symlink_status(nearest, error)) && nearest.has_relative_path()) {
    nearest = nearest.parent_path();
  }
  const std::string name = nearest.lexically_normal();
  const bool is_folder = fs::is_directory(nearest, error);
  if (is_folder && access(nearest.c_str(), W_OK | X_OK) == 0) return;
  const std::string cause = is_folder ? folder_trouble(name, errno) : name + " is no folder";
  throw InputError(fmt::format("cannot write pictures to {}: {}", *folder, cause));
}

/// Errs on the high side, as it only decides whether a missing folder is an error.
double most_list_bytes(const Problem& problem) {
  const double record_bytes = 8.0 * list_for(problem).words();
  if (const auto* search = std::get_if<Search>(&problem)) {
    // The known lists grow less than tenfold with each row, or each two in KO-dimension 6.
    const int steps = search->ko == Ko::six ? search->size / 2 : search->size - 1;
    return record_bytes * 0.3 * std::pow(10, steps);
  }
  const Nets& nets = std::get<Nets>(problem);
  if (nets.labels.empty()) return 0;
  double classes = 0;
  for (const LevelForecast& level : forecast(nets)) classes += level.classes;
  return 2 * classes * record_bytes;
}

void require_scratch_folder(const std::function<bool()>& may_be_needed) {
  try {
    File::scratch();
  } catch (const RunError&) {
    if (may_be_needed()) throw;
  }
}

}  // namespace

void check_outputs(const Arguments& arguments) {
  refuse_shared_outputs(arguments);
  refuse_output_onto_input(arguments);
  check_picture_folder(arguments);
}

void check_scratch_folder(const Problem& problem, std::size_t list_bytes) {
  require_scratch_folder([&] { return most_list_bytes(problem) > double(list_bytes); });
}

void check_scratch_folder(const std::vector<std::string>& part_files, std::size_t list_bytes) {
  require_scratch_folder([&] {
    // A diagram takes less room in the list than as text. A stream may be of any length.
    std::uintmax_t bytes = 0;
    for (const std::string& path : part_files) {
      std::error_code error;
      const fs::path file = named_by(path, "/dev/stdin");
      if (!fs::exists(file, error)) continue;
      if (!fs::is_regular_file(file, error)) return true;
      bytes += fs::file_size(file, error);
    }
    return bytes > list_bytes;
  });
}

}  // namespace krajewski::cli
