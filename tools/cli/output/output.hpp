// Where results go: a stream, or a file that appears whole or not at all.
//
// A file is written under a temporary name beside it, and renamed at the end. Since a result may
// have cost days, no failure on that way deletes it: if the folder takes no more, the result moves
// to a spare one, and if the rename fails, as onto a bind-mounted file, it is copied in place or
// kept where it is.
#pragma once

#include <krajewski/diagram.hpp>

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/messages.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace krajewski::cli {

/// The reader has gone, which ends the program without a message.
struct ClosedPipe : std::exception {};

/// A full disk, say. It ends the command, where other RunErrors may concern only one diagram.
struct WriteError : RunError {
  using RunError::RunError;
};

/// Make it before the work starts: a path that cannot be written is refused at once (InputError),
/// and nothing is created before there is something to write. Without commit(), a file keeps its
/// old content, and a stream that was begun ends with a line that says so.
class Output {
 public:
  /// "-" is standard output. A name such as /dev/fd/3 is written through that descriptor.
  explicit Output(std::string path);
  /// What -o names.
  explicit Output(const Arguments& arguments);
  ~Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  const std::string& path() const { return path_; }
  bool is_terminal() const { return is_terminal_; }
  /// Whether commit() will put a new file in place, as opposed to a stream or a device.
  bool is_atomic() const { return !target_.empty(); }

  void write(std::string_view text);
  void write_line(std::string_view line);
  std::function<void(std::string_view)> sink() {
    return [this](std::string_view text) { write(text); };
  }
  /// Text that commit() writes last.
  void close_with(std::string text) { closing_ = std::move(text); }
  void flush();
  /// If the whole result is written but cannot be put in place, the WriteError says where it is.
  void commit();

 private:
  void open_stream(int inherited);
  void try_temporary();
  bool open_temporary(const std::string& path, int mode);
  void ensure_temporary();
  void move_to_spare_folder();
  bool copy_in_place() const;
  [[noreturn]] void keep(const std::string& cause, std::string_view where);
  void discard();
  [[noreturn]] void refuse(std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;

  std::string path_;
  std::string target_;  ///< The path with its links followed.
  std::string temporary_;
  std::string obstacle_;  ///< Why the temporary file is in a spare folder, if it is.
  std::string buffer_;
  std::string closing_;
  int descriptor_ = -1;
  bool is_inherited_ = false;
  bool is_terminal_ = false;
};

/// Writes a whole text to standard output.
Status print(std::string_view text);

/// Runs all the steps even if one fails, so that one output cannot cost another. Then throws the
/// first failure.
void write_each(std::initializer_list<std::function<void()>> steps);

/// The descriptor of this process that a path such as /dev/stderr or /dev/fd/3 names, if any.
std::optional<int> named_descriptor(const std::string& path);
/// Why no file can be made in the folder, given the errno of a try: "the folder x is read-only".
std::string folder_trouble(const std::string& folder, int error);

}  // namespace krajewski::cli
