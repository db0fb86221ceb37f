// The cap is kept in two ways. A run gets a budget, which it meets by working in passes and by
// sorting on disk. Behind that, the program's operator new looks at the size of the process now and
// then, and refuses to pass the cap, whichever command or option asks.
#include "tools/cli/running/memory_cap.hpp"

#include "engine/run/memory.hpp"
#include "engine/run/threads.hpp"

#include <fmt/format.h>
#include <malloc.h>
#include <tbb/info.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>
#include <thread>
#include <utility>

namespace krajewski::cli {
namespace {

constexpr std::size_t mebibyte = 1 << 20;
/// Code not yet touched, and the buffers of checkpoint, messages and output.
constexpr std::size_t fixed_bytes = 4 * mebibyte;
constexpr std::size_t bytes_for_a_thread = mebibyte / 2;

int threads_or_cores(int threads) {
  return threads > 0 ? threads : tbb::info::default_concurrency();
}

std::size_t overhead_of(int threads) {
  return resident_memory() + fixed_bytes +
         threads_that_fit(threads_or_cores(threads)) * bytes_for_a_thread;
}

RunError too_small(std::size_t cap, int threads) {
  return RunError(fmt::format(
      "the memory cap of {} is too small: even a small run needs --memory {}M with --threads {}",
      size_text(cap), overhead_of(threads) / mebibyte + 4, threads_or_cores(threads)));
}

std::optional<std::size_t> given_cap(const Arguments& arguments) {
  const auto text = arguments.text("--memory");
  try {
    return text ? std::optional(parse_size(*text)) : std::nullopt;
  } catch (const InputError& error) {
    throw InputError(fmt::format("--memory: {}", error.what()));
  }
}

std::size_t chosen_cap(const Arguments& arguments, std::size_t resident, int processes) {
  const auto given = given_cap(arguments);
  if (!given) return resident + default_memory() / processes;
  // A cap above what there is would leave it to the kernel to end the run.
  return std::min(*given, resident + available_memory() / processes);
}

/// 0 for none. It is set before any thread starts.
std::size_t guarded_cap = 0;
std::atomic<bool> has_met_the_cap = false;
/// What this thread may allocate before it looks at the process again.
thread_local std::size_t allowance = 0;

[[maybe_unused]] void admit(std::size_t bytes) {
  if (guarded_cap == 0) return;
  constexpr std::size_t least_block = 32;
  if (const std::size_t taken = std::max(bytes, least_block); taken <= allowance) {
    allowance -= taken;
    return;
  }
  // The last mebibyte is kept for saving the checkpoint and saying why the run ends.
  const std::size_t limit = guarded_cap - (has_met_the_cap ? 0 : mebibyte);
  const std::size_t room = limit - std::min(limit, resident_memory());
  if (bytes > room) {
    has_met_the_cap = true;
    throw std::bad_alloc();
  }
  allowance = std::clamp((room - bytes) / 256, mebibyte / 32, bytes_for_a_thread);
}

/// glibc reserves 64 MiB of addresses for each thread that allocates, up to eight for each core.
void spare_addresses() {
#ifdef M_ARENA_MAX
  const std::size_t fitting = free_addresses() / 8 / (64 * mebibyte);
  if (fitting < 8 * std::size_t(std::thread::hardware_concurrency())) {
    mallopt(M_ARENA_MAX, int(fitting) + 1);
  }
#endif
}

}  // namespace

void guard_memory(const Arguments& arguments) {
  spare_addresses();
  const auto cap = given_cap(arguments);
  if (!cap) return;
  if (*cap < resident_memory() + fixed_bytes) throw too_small(*cap, arguments.threads());
  guarded_cap = *cap;
}

std::string lack_of_memory_text() {
  const std::size_t cap = std::exchange(guarded_cap, 0);
  if (!has_met_the_cap) return "out of memory";
  return fmt::format("this needs more than the memory cap of {}; raise --memory", size_text(cap));
}

void cap_memory(RunOptions& options, const Arguments& arguments, int processes) {
  const std::size_t cap = chosen_cap(arguments, resident_memory(), processes);
  const std::size_t overhead = overhead_of(options.threads);
  if (cap < overhead + mebibyte) throw too_small(cap, options.threads);
  options.memory_bytes = (cap - overhead) / 8 * 7;  // The rest is for the allocator's waste.
  options.on_progress = [cap, show = std::move(options.on_progress)](const Progress& progress) {
    if (const std::size_t held = resident_memory(); held > cap) {
      throw RunError(fmt::format(
          "the run needs more than its memory cap of {}: it holds {}; raise --memory, or lower "
          "--threads",
          size_text(cap), size_text(held)));
    }
    if (show) show(progress);
  };
}

// The list's share and the allocator's come on top, and the job knows only a lower bound.
RunError with_advice(const TooLittleMemory& error, const RunOptions& options) {
  const std::size_t cap =
      3 * error.needed() + 4 * fixed_bytes + threads_or_cores(options.threads) * bytes_for_a_thread;
  return RunError(fmt::format("{}; try --memory {} or more", error.what(), size_text(cap)));
}

}  // namespace krajewski::cli

// The sanitizers replace these themselves.
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define KRAJEWSKI_SANITIZED
#endif
#endif
#if !defined(KRAJEWSKI_SANITIZED) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

void* operator new(std::size_t bytes) {
  krajewski::cli::admit(bytes);
  if (void* const block = std::malloc(std::max<std::size_t>(bytes, 1))) return block;
  throw std::bad_alloc();
}

// Inlined, these would look to g++ like a free() that does not match its new.
[[gnu::noinline]] void operator delete(void* block) noexcept {
  std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}

#endif
