// What all enumerations share: threads, progress, cancelling, memory and checkpoints.
#pragma once

#include <krajewski/diagram.hpp>

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace krajewski {

struct Progress {
  double share_done = 0;  ///< From 0 to 1.
  double seconds_spent = 0;
  std::optional<double> seconds_left;  ///< A rough guess, once there is one.
};

struct RunOptions {
  int threads = 0;  ///< Never more than this; 0 for the cores that the process may use.
  std::string strategy = "refine";
  /// Called up to a few times a second, from any thread, but never from two at once.
  std::function<void(const Progress&)> on_progress = nullptr;
  /// Set it, from any thread or a signal handler, and the run throws Cancelled within a second.
  /// Once the result is being handed over it is no longer read; a visitor stops by throwing.
  const std::atomic<bool>* cancel = nullptr;
  /// What the run's tables and lists may take; 0 for most of what the machine and cgroup allow.
  /// Past it the run works in more passes, and keeps its list in a temporary file, or throws
  /// RunError if that cannot help. Neither what the rest of the program holds nor the vector that
  /// collect() returns is counted.
  std::size_t memory_bytes = 0;
  /// A folder in which a search, the nets or minimal_matrices() save their progress; empty for
  /// none. The same call then goes on from there after a cancel or a crash, or returns the finished
  /// result at once. It is the folder of the program's `--checkpoint`. A damaged folder, or that of
  /// another problem, is an InputError; one that is in use or cannot be written is a RunError.
  std::string checkpoint = {};
  /// How many seconds of each thread's work a crash may cost, if no task takes a third of them.
  double checkpoint_seconds = 60;
  /// False for a file system without `flock`. Then see to it that no two runs use the folder at
  /// once.
  bool lock_checkpoint = true;
  /// Hears of trouble that the run gets round, such as threads that the system would not start.
  /// It may be called from any thread.
  std::function<void(const std::string&)> on_warning = nullptr;
};

/// Reads "512M", "1.5G" or "20GiB", in powers of 1024. Throws InputError.
std::size_t parse_size(std::string_view text);

/// Thrown in place of a result, so that a partial one cannot pass for complete.
class Cancelled : public RunError {
 public:
  explicit Cancelled(double share_done) : RunError("cancelled"), share_done_(share_done) {}
  double share_done() const { return share_done_; }

 private:
  double share_done_;
};

/// Receives normal forms on the calling thread, sorted by level and then by code.
using Visitor = std::function<void(const Diagram&, Label)>;

}  // namespace krajewski
