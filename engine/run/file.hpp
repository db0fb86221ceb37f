// A file whose every failure is a RunError that names it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace krajewski {

class File {
 public:
  /// With the flags of open(2).
  File(const std::filesystem::path& path, int flags);
  /// A file without a name in $TMPDIR, or else in /var/tmp: not even a killed run leaves it behind.
  static File scratch();
  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  std::uint64_t size() const;
  /// Fills all of `bytes`.
  void read(std::uint64_t offset, std::span<std::byte> bytes) const;
  void write(std::uint64_t offset, std::span<const std::byte> bytes);
  void truncate(std::uint64_t size);
  /// Asks for what was written to go to the disk, so that a later sync() has little to wait for.
  void start_sync();
  void sync();
  /// False if someone else holds the lock. It ends with the file or with the process.
  bool try_lock();

 private:
  File(int descriptor, std::string name);
  [[noreturn]] void fail(std::string_view action) const;

  int descriptor_;
  std::string name_;
};

/// Even after a power cut the file holds either its old text or the new one.
void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace krajewski
