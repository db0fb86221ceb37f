// Python handles a signal only in its main thread, and only when that holds the GIL. So a long call
// works on a thread of its own, which never touches Python, while the caller waits without the GIL,
// and wakes now and then for signals, progress and warnings.
#pragma once

#include <krajewski/run.hpp>

#include <pybind11/pybind11.h>

#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>
#include <vector>

namespace krajewski::python {

class LongCall : public std::enable_shared_from_this<LongCall> {
 public:
  /// Connects the options to this object, which must outlive their use.
  explicit LongCall(RunOptions options = {});

  const RunOptions& options() const { return options_; }

  /// `on_progress` is None, or takes the three fields of Progress. After Ctrl-C, or an exception
  /// from a callback, work that cannot be cancelled is left to finish alone: so it must own all
  /// that it uses, and no Python object.
  template <class Work>
  auto run(Work work, pybind11::handle on_progress = Py_None) {
    const auto result = std::make_shared<std::optional<decltype(work(options_))>>();
    run_and_wait([this, result, work = std::move(work)] { result->emplace(work(options_)); },
                 on_progress);
    return std::move(**result);
  }

 private:
  void run_and_wait(std::function<void()> work, pybind11::handle on_progress);
  void start(std::function<void()> work);
  bool is_done_within(std::chrono::milliseconds time);
  void pass_on_news(pybind11::handle on_progress);
  static void finish_all();

  RunOptions options_;
  std::atomic<bool> cancel_ = false;
  std::mutex mutex_;  ///< For all that follows.
  std::condition_variable finished_;
  bool is_done_ = true;
  std::exception_ptr error_;
  std::optional<Progress> progress_;
  std::vector<std::string> warnings_;
};

}  // namespace krajewski::python
