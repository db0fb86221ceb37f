#include "engine/run/file.hpp"

#include <krajewski/diagram.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace krajewski {
namespace {

[[noreturn]] void fail_on(std::string_view action, std::string_view name) {
  throw RunError(
      fmt::format("cannot {} {}: {}", action, name, std::generic_category().message(errno)));
}

}  // namespace

File::File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

File::File(const std::filesystem::path& path, int flags) : name_(path) {
  descriptor_ = open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail("open");
}

File File::scratch() {
  // Not /tmp, which often lives in memory.
  const char* const chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/var/tmp";
  std::string name = fmt::format("a temporary file in {} (TMPDIR chooses the folder)", folder);
  std::string path = folder + "/krajewski-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) fail_on("create", name);
  unlink(path.c_str());
  return {descriptor, std::move(name)};
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

void File::fail(std::string_view action) const {
  fail_on(action, name_);
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) fail("read");
  return status.st_size;
}

void File::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = pread(descriptor_, bytes.data(), bytes.size(), off_t(offset));
    if (count == 0) throw RunError(fmt::format("cannot read {}: it ends too early", name_));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail("read");
    bytes = bytes.subspan(count);
    offset += count;
  }
}

void File::write(std::uint64_t offset, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = pwrite(descriptor_, bytes.data(), bytes.size(), off_t(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail("write");
    bytes = bytes.subspan(count);
    offset += count;
  }
}

void File::truncate(std::uint64_t size) {
  if (ftruncate(descriptor_, off_t(size)) != 0) fail("write");
}

void File::start_sync() {
#ifdef SYNC_FILE_RANGE_WRITE
  sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void File::sync() {
  // EINVAL: some file systems have no way to sync a folder.
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail("write");
}

bool File::try_lock() {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return true;
  if (errno == EWOULDBLOCK) return false;
  fail("lock");
}

void replace_file(const std::filesystem::path& path, std::string_view text) {
  const std::string fresh = path.string() + ".new";
  try {
    File file(fresh, O_WRONLY | O_CREAT | O_TRUNC);
    file.write(0, std::as_bytes(std::span(text)));
    file.sync();
    if (rename(fresh.c_str(), path.c_str()) != 0) fail_on("write", path.string());
  } catch (const RunError&) {
    unlink(fresh.c_str());
    throw;
  }
  File(path.parent_path() / ".", O_RDONLY | O_DIRECTORY).sync();
}

}  // namespace krajewski
