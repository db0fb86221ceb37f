// A place for the files of one test.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace krajewski::testing_support {

/// An empty folder that is removed with all its content.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  /// The path of a file in the folder.
  std::string operator/(std::string_view name) const { return path_ / name; }
  /// Writes the file and returns its path.
  std::string write(std::string_view name, std::string_view content) const;
  std::string read(std::string_view name) const;
  /// The names of all that the folder holds, sorted.
  std::vector<std::string> names() const;

 private:
  std::filesystem::path path_;
};

}  // namespace krajewski::testing_support
