#include "tools/cli/output/output.hpp"

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/signals.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <random>
#include <utility>

namespace krajewski::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t buffer_bytes = 1 << 16;

// Renaming onto a link would replace the link, not the file that it names.
std::string follow_links(fs::path path) {
  std::error_code error;
  for (int depth = 0; depth < 40 && fs::is_symlink(path, error); ++depth) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

bool is_stdout(const struct stat& file) {
  struct stat out {};
  return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file.st_dev && out.st_ino == file.st_ino;
}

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

Output::Output(const Arguments& arguments) : Output(arguments.text("--output").value_or("-")) {}

Output::Output(std::string path) : path_(std::move(path)) {
  struct stat file {};
  const bool exists = path_ != "-" && stat(path_.c_str(), &file) == 0;
  if (path_ == "-" || (exists && is_stdout(file))) {
    descriptor_ = STDOUT_FILENO;
  } else if (exists && !S_ISREG(file.st_mode)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (exists ? access(path_.c_str(), W_OK) == 0 : errno == ENOENT) {
    target_ = follow_links(path_);
    open_temporary();
  }
  if (descriptor_ < 0) {
    if (errno == ENOSPC || errno == EDQUOT) fail();
    throw InputError(fmt::format("cannot write {}: {}", path_, std::strerror(errno)));
  }
  // Open MPI's mpirun poses as a terminal, wherever the output goes from there.
  is_terminal_ = isatty(descriptor_) == 1 && std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr;
  if (is_atomic()) discard();  // It was a trial: a run that is killed should leave no litter.
}

Output::~Output() {
  if (!is_atomic()) mark_if_unfinished(descriptor_);
  if (descriptor_ != STDOUT_FILENO) discard();
}

void Output::open_temporary() {
  const std::string name =
      fmt::format(".krajewski-{}-{:08x}.tmp", getpid(), std::random_device()());
  const std::string path = fs::path(target_).replace_filename(name);
  descriptor_ = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) return;
  temporary_ = path;
  delete_on_signal(temporary_.c_str());
  struct stat old {};
  if (stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
}

void Output::discard() {
  if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  withdraw_deletion(temporary_.c_str());
  temporary_.clear();
}

void Output::fail() const {
  if (errno == EPIPE) throw ClosedPipe();
  throw WriteError(fmt::format("cannot write {}: {}", path_ == "-" ? "to standard output" : path_,
                               std::strerror(errno)));
}

void Output::write(std::string_view text) {
  buffer_ += text;
  if (is_terminal_ || buffer_.size() >= buffer_bytes) flush();
}

void Output::write_line(std::string_view line) {
  buffer_ += line;
  write("\n");
}

void Output::flush() {
  if (buffer_.empty()) return;
  if (descriptor_ < 0) open_temporary();
  if (descriptor_ < 0) fail();
  if (!is_atomic()) set_unfinished(descriptor_, true);
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd request{descriptor_, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
  buffer_.clear();
}

void Output::commit() {
  buffer_ += std::exchange(closing_, "");
  flush();
  if (!is_atomic()) return set_unfinished(descriptor_, false);
  if (descriptor_ < 0) open_temporary();
  if (descriptor_ < 0 || fsync(descriptor_) != 0 || close(std::exchange(descriptor_, -1)) != 0 ||
      rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail();
  }
  discard();
}

Status print(std::string_view text) {
  Output output("-");
  output.write(text);
  output.commit();
  return Status::done;
}

void refuse_clashes(const Arguments& arguments) {
  refuse_shared_outputs(arguments);
  refuse_output_onto_input(arguments);
}

}  // namespace krajewski::cli
