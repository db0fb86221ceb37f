// oneTBB starts its workers from one another, and ends the process if one cannot start (oneTBB's
// issue 255). So our arenas have no workers of oneTBB's. All their slots are reserved for threads
// that we start ourselves, where a failure only means one thread less. Such a thread enters the
// arena and waits there for a task that is never run; while it waits, it steals like any worker.
#include "engine/run/threads.hpp"

#include <krajewski/diagram.hpp>

#include "engine/run/memory.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <chrono>
#include <list>
#include <system_error>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t stack_bytes = 4 << 20;  // As for oneTBB's own workers.

class ArenaThread {
 public:
  explicit ArenaThread(tbb::task_arena& arena)
      : never_run_(group_.defer([] {})),
        thread_([this, &arena] { arena.execute([this] { group_.wait(); }); }) {}
  ~ArenaThread() { release(); }
  ArenaThread(const ArenaThread&) = delete;
  ArenaThread& operator=(const ArenaThread&) = delete;

  void release() { never_run_ = tbb::task_handle(); }

 private:
  tbb::task_group group_;
  tbb::task_handle never_run_;
  Thread thread_;
};

}  // namespace

Thread::Thread(std::function<void()> work) : work_(std::move(work)) {
  const auto run = [](void* thread) -> void* {
    Thread& self = *static_cast<Thread*>(thread);
    try {
      self.work_();
    } catch (...) {
      self.error_ = std::current_exception();
    }
    self.has_ended_ = true;
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  const int error = pthread_create(&handle_, &attributes, run, this);
  pthread_attr_destroy(&attributes);
  if (error == 0) return;
  throw RunError("the system starts no more threads (" + std::generic_category().message(error) +
                 "; see ulimit -u and ulimit -v)");
}

Thread::~Thread() {
  pthread_join(handle_, nullptr);
}

bool Thread::has_ended() const {
  if (!has_ended_) return false;
  if (error_) std::rethrow_exception(error_);
  return true;
}

Alarm::Alarm(double seconds, std::function<void()> ring)
    : thread_([this, seconds, ring = std::move(ring)] {
        std::unique_lock lock(mutex_);
        const std::chrono::duration<double> delay(seconds);
        if (!wake_.wait_for(lock, delay, [this] { return is_off_; })) ring();
      }) {}

Alarm::~Alarm() {
  const std::lock_guard lock(mutex_);
  is_off_ = true;
  wake_.notify_one();
}

// Half of the addresses are for the tables and lists, and a quarter is for the allocator.
int threads_that_fit(int threads) {
  return 1 + int(std::min<std::size_t>(threads - 1, free_addresses() / 4 / stack_bytes));
}

void run_in_arena(int threads, const std::function<void()>& work,
                  const std::function<void(int started, const std::string& cause)>& on_fewer) {
  tbb::task_arena arena(threads, threads);
  const int fitting = threads_that_fit(threads);
  arena.execute([&] {
    std::list<ArenaThread> others;
    try {
      while (std::ssize(others) + 1 < threads) {
        if (std::ssize(others) + 1 == fitting) {
          throw RunError("ulimit -v or ulimit -d leaves no room for the stacks of more");
        }
        others.emplace_back(arena);
      }
    } catch (const RunError& error) {
      on_fewer(int(others.size()) + 1, error.what());
    }
    work();
    for (ArenaThread& other : others) other.release();  // So that they end side by side.
  });
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& step) {
  tbb::parallel_for(std::size_t{0}, count, step);
}

}  // namespace krajewski
