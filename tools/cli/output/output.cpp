#include "tools/cli/output/output.hpp"

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/signals.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cassert>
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

std::string last_error() {
  return std::strerror(errno);
}

std::string folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// Whether it is one of the links that stand for the descriptors of a process.
bool is_descriptor_link(const fs::path& path) {
  std::error_code error;
  const fs::path folder = fs::canonical(folder_of(path), error);
  return path.parent_path() == "/dev/fd" ||
         (folder.string().starts_with("/proc/") && folder.filename() == "fd");
}

// Renaming onto a link would replace the link, not the file that it names.
fs::path follow_links(fs::path path) {
  std::error_code error;
  for (int depth = 0; depth < 40 && !is_descriptor_link(path) && fs::is_symlink(path, error);
       ++depth) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

/// The standard stream that writes to this file, or -1.
int stream_into(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat own {};
    if (fstat(stream, &own) == 0 && own.st_dev == file.st_dev && own.st_ino == file.st_ino) {
      return stream;
    }
  }
  return -1;
}

std::string unique_name() {
  return fmt::format("krajewski-{}-{:08x}", getpid(), std::random_device()());
}

std::string hidden_name_beside(const fs::path& path) {
  return fs::path(folder_of(path)) / ("." + unique_name() + ".tmp");
}

/// Takes from `text` what it has written. On failure errno says why.
bool write_all(int descriptor, std::string_view& text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd request{descriptor, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool copy_content(int from, int to) {
  std::string buffer(buffer_bytes, '\0');
  for (off_t done = 0;;) {
    const ssize_t count = pread(from, buffer.data(), buffer.size(), done);
    if (count <= 0) return count == 0;
    std::string_view piece(buffer.data(), count);
    if (!write_all(to, piece)) return false;
    done += count;
  }
}

}  // namespace

std::optional<int> named_descriptor(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  const fs::path link = follow_links(path);
  if (!is_descriptor_link(link)) return std::nullopt;
  std::error_code error;
  const std::string own = fs::canonical("/proc/self", error) / "";
  const std::string name = link.filename();
  if (!fs::canonical(folder_of(link), error).string().starts_with(own) || name.empty() ||
      name.size() > 9 || name.find_first_not_of("0123456789") != name.npos) {
    return std::nullopt;
  }
  return std::stoi(name);
}

std::string folder_trouble(const std::string& folder, int error) {
  if (error == ENOENT) return fmt::format("the folder {} does not exist", folder);
  if (error == EROFS) return fmt::format("the folder {} is on a read-only file system", folder);
  if (error == EACCES) return fmt::format("the folder {} is read-only for you", folder);
  return fmt::format("the folder {} takes no new file: {}", folder, std::strerror(error));
}

Output::Output(const Arguments& arguments) : Output(arguments.text("--output").value_or("-")) {}

Output::Output(std::string path) : path_(std::move(path)) {
  struct stat file {};
  if (const auto inherited = named_descriptor(path_)) {
    open_stream(*inherited);
  } else if (stat(path_.c_str(), &file) != 0) {
    if (errno != ENOENT) refuse(last_error());
    try_temporary();
  } else if (const int stream = stream_into(file); stream >= 0) {
    open_stream(stream);
  } else if (!S_ISREG(file.st_mode) || is_descriptor_link(follow_links(path_))) {
    // Another process's descriptor cannot be shared, but what it has written can be spared.
    descriptor_ =
        open(path_.c_str(), O_WRONLY | O_CLOEXEC | (S_ISREG(file.st_mode) ? O_APPEND : 0));
    if (descriptor_ < 0) refuse(last_error());
  } else {
    if (access(path_.c_str(), W_OK) != 0)
      refuse(errno == EACCES ? "the file is read-only for you" : last_error());
    try_temporary();
  }
  // Open MPI's mpirun poses as a terminal, wherever the output goes from there.
  is_terminal_ = isatty(descriptor_) == 1 && std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr;
}

Output::~Output() {
  if (!is_atomic()) mark_if_unfinished(descriptor_);
  if (!is_inherited_) discard();
}

void Output::open_stream(int inherited) {
  // The program's own descriptors close on exec, so none of them passes for the user's.
  const int flags = fcntl(inherited, F_GETFD) == 0 ? fcntl(inherited, F_GETFL) : -1;
  if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
    const std::string cause = fmt::format("descriptor {} is not open for writing", inherited);
    if (path_ == "-") fail(cause);
    refuse(cause);
  }
  descriptor_ = inherited;
  is_inherited_ = true;
}

// It is only a trial: a run that is killed should leave no litter.
void Output::try_temporary() {
  target_ = follow_links(path_);
  std::string_view byte = "\n";
  const bool works =
      open_temporary(hidden_name_beside(target_), 0666) && write_all(descriptor_, byte);
  const int error = errno;
  discard();
  if (works) return;
  if (error == ENOSPC || error == EDQUOT || error == EFBIG) fail(std::strerror(error));
  refuse(folder_trouble(folder_of(target_), error));
}

bool Output::open_temporary(const std::string& path, int mode) {
  assert(descriptor_ < 0 && temporary_.empty());
  descriptor_ = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor_ < 0) return false;
  temporary_ = path;
  delete_on_signal(temporary_.c_str());
  return true;
}

void Output::ensure_temporary() {
  if (descriptor_ >= 0) return;
  if (open_temporary(hidden_name_beside(target_), 0666)) {
    struct stat old {};
    if (stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
  } else {
    obstacle_ = folder_trouble(folder_of(target_), errno);
    move_to_spare_folder();
  }
}

void Output::move_to_spare_folder() {
  assert(is_atomic() && !obstacle_.empty());
  const int old = descriptor_ < 0 ? -1 : fcntl(descriptor_, F_DUPFD_CLOEXEC, 0);
  bool is_moved = descriptor_ < 0 || old >= 0;
  const char* const chosen = std::getenv("TMPDIR");
  const std::array<const char*, 3> folders = {chosen, "/var/tmp", "."};
  is_moved =
      is_moved && std::ranges::any_of(folders, [&](const char* folder) {
        discard();
        return folder != nullptr && *folder != '\0' &&
               open_temporary(fs::path(folder) / (unique_name() + extension_of(path_)), 0600) &&
               (old < 0 || copy_content(old, descriptor_));
      });
  if (old >= 0) close(old);
  if (!is_moved) fail(obstacle_);
}

// The room is reserved first, so that a full disk leaves the old content as it was.
bool Output::copy_in_place() const {
  const CancelScope signals_wait;
  struct stat result {};
  const int file = open(target_.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return false;
  const bool has_room =
      fstat(descriptor_, &result) == 0 &&
      (result.st_size == 0 || fallocate(file, FALLOC_FL_KEEP_SIZE, 0, result.st_size) == 0 ||
       errno == EOPNOTSUPP);
  const bool is_copied = has_room && copy_content(descriptor_, file) &&
                         ftruncate(file, result.st_size) == 0 && fsync(file) == 0;
  return close(file) == 0 && is_copied;
}

void Output::keep(const std::string& cause, std::string_view where) {
  withdraw_deletion(temporary_.c_str());
  std::string kept = std::exchange(temporary_, "");
  // Not under a hidden name, if that can be helped.
  const std::string plain = fs::path(kept).replace_filename(unique_name() + extension_of(path_));
  if (obstacle_.empty() && rename(kept.c_str(), plain.c_str()) == 0) kept = plain;
  fail(fmt::format("{}; {} {}", cause, where, kept));
}

void Output::discard() {
  if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  withdraw_deletion(temporary_.c_str());
  temporary_.clear();
}

void Output::refuse(std::string_view cause) const {
  throw InputError(fmt::format("cannot write {}: {}", path_, cause));
}

void Output::fail(std::string_view cause) const {
  throw WriteError(
      fmt::format("cannot write {}: {}", path_ == "-" ? "to standard output" : path_, cause));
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
  if (is_atomic()) ensure_temporary();
  if (!is_atomic()) set_unfinished(descriptor_, true);
  for (std::string_view rest = buffer_; !write_all(descriptor_, rest);) {
    if (errno == EPIPE) throw ClosedPipe();
    if (!is_atomic() || !obstacle_.empty()) fail(is_atomic() ? obstacle_ : last_error());
    obstacle_ = last_error();
    move_to_spare_folder();
  }
  buffer_.clear();
}

void Output::commit() {
  buffer_ += std::exchange(closing_, "");
  flush();
  if (!is_atomic()) return set_unfinished(descriptor_, false);
  ensure_temporary();
  constexpr std::string_view whole = "the whole result is kept in";
  if (fsync(descriptor_) != 0) keep(last_error(), "the result, which may be damaged, is kept in");
  if (!obstacle_.empty()) keep(obstacle_, whole);
  if (rename(temporary_.c_str(), target_.c_str()) != 0) {
    const std::string cause = last_error();
    if (access(temporary_.c_str(), F_OK) != 0) {
      // It was deleted, perhaps with its folder, but the descriptor still reads it.
      obstacle_ = cause;
      move_to_spare_folder();
      keep(cause, whole);
    }
    withdraw_deletion(temporary_.c_str());
    if (!copy_in_place()) keep(cause, whole);
  }
  discard();
}

void write_each(std::initializer_list<std::function<void()>> steps) {
  std::exception_ptr first;
  for (const auto& step : steps) {
    try {
      step();
    } catch (const ClosedPipe&) {
      if (!first) first = std::current_exception();
    } catch (const std::exception& error) {
      if (first) complain(error.what());
      if (!first) first = std::current_exception();
    }
  }
  if (first) std::rethrow_exception(first);
}

Status print(std::string_view text) {
  Output output("-");
  output.write(text);
  output.commit();
  return Status::done;
}

}  // namespace krajewski::cli
