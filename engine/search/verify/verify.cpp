#include "engine/search/verify/verify.hpp"

#include "engine/nets/nets_job.hpp"
#include "engine/run/diagram_list.hpp"
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/search/search_job.hpp"
#include "engine/search/verify/direct_sums.hpp"

#include <fmt/core.h>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace krajewski {
namespace {

using Clock = std::chrono::steady_clock;

[[noreturn]] void fail(const Diagram& diagram, std::string_view fault) {
  throw RunError(fmt::format("VERIFICATION FAILED, so the list is withheld: '{}' {}",
                             to_string(diagram), fault));
}

bool passes_filters(const Search& search, const Diagram& diagram) {
  return diagram.level() <= search.max_level.value_or(max_arrows) &&
         (!search.connected || is_connected(diagram)) &&
         (!search.orientable || is_orientable(diagram));
}

void judge_again(const Search& search, const DiagramList& list, const RunOptions& options) {
  RunControl control(options);
  for_each_in_parallel(list, control, [&](const Diagram& diagram) {
    if (label_of(diagram, search.corner_rule) != Label::i) fail(diagram, "is not irreducible");
    if (!passes_filters(search, diagram)) fail(diagram, "was not asked for");
    if (normal_form(diagram) != diagram) fail(diagram, "is no normal form");
  });
}

/// The codes of the normal forms that are selected, in their order.
template <class Predicate>
std::vector<Code> codes_of(const DiagramList& list, Predicate is_selected) {
  std::vector<Code> codes;
  list.for_each([&](const Diagram& diagram, Label) {
    if (is_selected(diagram)) codes.push_back(encode(flatten(diagram), Relabelling::identity()));
  });
  return codes;
}

void compare(const Search& search, const std::vector<Code>& found, const std::vector<Code>& wanted,
             std::string_view source) {
  const auto [mine, theirs] = std::ranges::mismatch(found, wanted);
  if (mine == found.end() && theirs == wanted.end()) return;
  const bool is_missing = mine == found.end() || (theirs != wanted.end() && *theirs < *mine);
  fail(unflatten(decode(is_missing ? *theirs : *mine, search.size, search.ko)),
       is_missing ? fmt::format("is among {}, but the search did not find it", source)
                  : fmt::format("is in the list more often than among {}", source));
}

/// The irreducible classes of the nets, unless the deadline comes first.
std::optional<DiagramList> nets_in_time(const Nets& nets, Clock::time_point deadline,
                                        const RunOptions& options) {
  RunControl control(options);
  const std::jthread alarm([&](const std::stop_token& finished) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_until(lock, finished, deadline, [] { return false; });
    if (!finished.stop_requested()) control.stop();
  });
  try {
    return run_whole(*make_nets_job(nets), control).diagrams;
  } catch (const Cancelled&) {
    if (options.cancel != nullptr && *options.cancel) throw;
    return std::nullopt;
  }
}

/// Returns the level that the nets reached.
int compare_with_nets(const Search& search, const DiagramList& list, double seconds,
                      RunOptions options) {
  options.on_progress = nullptr;
  const Clock::time_point deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                                        std::chrono::duration<double>(seconds));
  const int highest = std::min(level_bound(search.size, search.ko), list.max_level());
  int level = 0;
  std::vector<Code> wanted;
  for (; level < highest && Clock::now() < deadline; ++level) {
    const auto nets = nets_in_time({search.size, level + 1, search.ko, "i"}, deadline, options);
    if (!nets) break;
    wanted = codes_of(*nets, [&](const Diagram& diagram) {
      return passes_filters(search, diagram) && (search.corner_rule == CornerRule::forget ||
                                                 label_of(diagram, search.corner_rule) == Label::i);
    });
  }
  const auto is_low = [&](const Diagram& diagram) { return diagram.level() <= level; };
  compare(search, codes_of(list, is_low), wanted, "the nets' irreducible diagrams");
  return level;
}

std::uint64_t compare_with_sums(const Search& search, const DiagramList& list,
                                const RunOptions& options) {
  const auto is_sum = [](const Diagram& diagram) { return !is_connected(diagram); };
  const DiagramList sums = direct_sums(search, options);
  compare(search, codes_of(list, is_sum), codes_of(sums, is_sum), "the direct sums");
  return sums.size();
}

}  // namespace

Verification verify(const Search& search, const DiagramList& list, double nets_seconds,
                    const RunOptions& options) {
  judge_again(search, list, options);
  const std::uint64_t sums = compare_with_sums(search, list, options);
  return {list.size(), compare_with_nets(search, list, nets_seconds, options), sums};
}

}  // namespace krajewski
