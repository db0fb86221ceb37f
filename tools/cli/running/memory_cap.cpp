#include "tools/cli/running/memory_cap.hpp"

#include "engine/run/memory.hpp"

#include <fmt/format.h>
#include <tbb/info.h>

#include <algorithm>
#include <utility>

namespace krajewski::cli {
namespace {

constexpr std::size_t mebibyte = 1 << 20;
/// Code not yet touched, and the buffers of checkpoint, messages and output.
constexpr std::size_t fixed_bytes = 4 * mebibyte;
constexpr std::size_t bytes_for_a_thread = mebibyte / 2;

int threads_of(const RunOptions& options) {
  return options.threads > 0 ? options.threads : tbb::info::default_concurrency();
}

std::size_t chosen_cap(const Arguments& arguments, std::size_t resident, int processes) {
  const auto text = arguments.text("--memory");
  if (!text) return resident + default_memory() / processes;
  try {
    // A cap above what there is would leave it to the kernel to end the run.
    return std::min(parse_size(*text), resident + available_memory() / processes);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--memory: {}", error.what()));
  }
}

}  // namespace

void cap_memory(RunOptions& options, const Arguments& arguments, int processes) {
  const std::size_t resident = resident_memory();
  const std::size_t cap = chosen_cap(arguments, resident, processes);
  const int threads = threads_of(options);
  const std::size_t overhead = resident + fixed_bytes + threads * bytes_for_a_thread;
  if (cap < overhead + mebibyte) {
    throw RunError(fmt::format(
        "the memory cap of {} is too small: even a small run needs --memory {}M with --threads {}",
        size_text(cap), overhead / mebibyte + 3, threads));
  }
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
      3 * error.needed() + 4 * fixed_bytes + threads_of(options) * bytes_for_a_thread;
  return RunError(fmt::format("{}; try --memory {} or more", error.what(), size_text(cap)));
}

}  // namespace krajewski::cli
