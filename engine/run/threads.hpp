// Threads that may fail to start, as they do under `ulimit -u` and `ulimit -v`.
#pragma once

#include <pthread.h>

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <string>

namespace krajewski {

/// Unlike std::thread it has a stack of a known size, and keeps what its work throws.
class Thread {
 public:
  /// Throws RunError if the system refuses.
  explicit Thread(std::function<void()> work);
  /// Waits for the work.
  ~Thread();
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;

  /// Whether the work has returned. If it has thrown, so does this.
  bool has_ended() const;

 private:
  std::function<void()> work_;
  std::exception_ptr error_;
  std::atomic<bool> has_ended_ = false;
  pthread_t handle_{};
};

/// Calls `ring` from a thread of its own after some seconds, unless it is destroyed first.
class Alarm {
 public:
  /// Throws RunError if there is no thread for it.
  Alarm(double seconds, std::function<void()> ring);
  ~Alarm();
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;

 private:
  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_off_ = false;
  Thread thread_;
};

/// As many of the threads as `ulimit -v` and `ulimit -d` leave room for.
int threads_that_fit(int threads);

/// What RunControl::execute does. `on_fewer` hears how many threads there are, and why.
void run_in_arena(int threads, const std::function<void()>& work,
                  const std::function<void(int started, const std::string& cause)>& on_fewer);

/// oneTBB's loop from 0 to count - 1, in the arena of the caller. It is no template, because each
/// instance of oneTBB's takes half a second to compile.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& step);

}  // namespace krajewski
