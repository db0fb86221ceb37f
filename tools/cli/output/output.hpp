// Where results go: standard output, or a file that appears whole or not at all.
#pragma once

#include <krajewski/diagram.hpp>

#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/messages.hpp"

#include <functional>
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
  /// "-" is standard output.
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
  void commit();

 private:
  void open_temporary();
  void discard();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;  ///< The path with its links followed.
  std::string temporary_;
  std::string buffer_;
  std::string closing_;
  int descriptor_ = -1;
  bool is_terminal_ = false;
};

/// Writes a whole text to standard output.
Status print(std::string_view text);

/// Throws InputError if an output would spoil another output, or an input.
void refuse_clashes(const Arguments& arguments);

}  // namespace krajewski::cli
