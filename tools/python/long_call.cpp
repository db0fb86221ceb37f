#include "long_call.hpp"

#include <pybind11/stl.h>

#include <cstdlib>
#include <system_error>
#include <thread>
#include <utility>

namespace krajewski::python {
namespace {

using namespace std::chrono_literals;

/// Guarded by the GIL, and never destroyed.
std::vector<std::weak_ptr<LongCall>>& unfinished_calls() {
  static auto& calls = *new std::vector<std::weak_ptr<LongCall>>;
  return calls;
}

/// At exit, Python ends a daemon thread that asks for the GIL by unwinding its stack. That would
/// abort the process in gil_scoped_release, and release objects without the GIL further up. So such
/// a thread sleeps here instead, as it does by itself from Python 3.14 on.
template <class Wait>
bool without_gil(Wait wait) {
  struct Trap {
    bool is_set = true;
    ~Trap() {
      while (is_set) std::this_thread::sleep_for(1h);
    }
  };
  PyThreadState* const state = PyEval_SaveThread();
  const bool result = wait();
  Trap trap;
  PyEval_RestoreThread(state);
  trap.is_set = false;
  return result;
}

}  // namespace

LongCall::LongCall(RunOptions options) : options_(std::move(options)) {
  options_.cancel = &cancel_;
  options_.on_progress = [this](const Progress& progress) {
    const std::lock_guard lock(mutex_);
    progress_ = progress;
  };
  options_.on_warning = [this](const std::string& text) {
    const std::lock_guard lock(mutex_);
    warnings_.push_back(text);
  };
}

void LongCall::run_and_wait(std::function<void()> work, pybind11::handle on_progress) {
  start(std::move(work));
  const auto is_done_soon = [this] { return is_done_within(50ms); };
  try {
    for (bool is_done = false; !is_done;) {
      is_done = without_gil(is_done_soon);
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      pass_on_news(on_progress);
    }
  } catch (const std::exception&) {
    cancel_ = true;
    // A checkpoint must be saved and unlocked before the next call can take it up.
    without_gil([this] { return is_done_within(options_.checkpoint.empty() ? 500ms : 60s); });
    throw;
  }
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void LongCall::start(std::function<void()> work) {
  // What is registered last runs first, before the destructors of the library's static objects.
  [[maybe_unused]] static const int registered = Py_AtExit([] { std::atexit(finish_all); });
  std::erase_if(unfinished_calls(),
                [this](const auto& call) { return call.expired() || call.lock().get() == this; });
  unfinished_calls().push_back(weak_from_this());
  is_done_ = false;
  const auto task = [self = shared_from_this(), work = std::move(work)] {
    try {
      work();
    } catch (...) {
      self->error_ = std::current_exception();
    }
    const std::lock_guard lock(self->mutex_);
    self->is_done_ = true;
    self->finished_.notify_all();
    return true;
  };
  try {
    std::thread(task).detach();
  } catch (const std::system_error&) {
    without_gil(task);  // The system has no thread to spare. Only Ctrl-C has to wait.
  }
}

bool LongCall::is_done_within(std::chrono::milliseconds time) {
  std::unique_lock lock(mutex_);
  return finished_.wait_for(lock, time, [this] { return is_done_; });
}

void LongCall::pass_on_news(pybind11::handle on_progress) {
  std::unique_lock lock(mutex_);
  const auto progress = std::exchange(progress_, std::nullopt);
  const auto warnings = std::exchange(warnings_, {});
  lock.unlock();
  for (const std::string& text : warnings) {
    if (PyErr_WarnEx(PyExc_RuntimeWarning, text.c_str(), 2) != 0) {
      throw pybind11::error_already_set();
    }
  }
  if (progress && !on_progress.is_none()) {
    on_progress(progress->share_done, progress->seconds_spent, progress->seconds_left);
  }
}

// Work that was left alone, or that a daemon thread began, must end before the libraries do.
void LongCall::finish_all() {
  for (const auto& each : unfinished_calls()) {
    if (const auto call = each.lock()) {
      call->cancel_ = true;
      call->is_done_within(10s);
    }
  }
}

}  // namespace krajewski::python
