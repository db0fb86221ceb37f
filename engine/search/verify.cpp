#include "engine/search/verify.hpp"

#include "canon/classes/normal_form.hpp"
#include "canon/diagram/writing.hpp"
#include "engine/nets/nets_job.hpp"
#include "engine/run/diagram_list.hpp"
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/run/threads.hpp"
#include "engine/search/search_job.hpp"

#include <fmt/format.h>

namespace krajewski {
namespace {

using Clock = std::chrono::steady_clock;

[[noreturn]] void fail(const Diagram& diagram, std::string_view fault) {
  throw RunError(fmt::format("VERIFICATION FAILED, so the list is withheld: '{}' {}",
                             to_string(diagram), fault));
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
  const Alarm alarm(std::chrono::duration<double>(deadline - Clock::now()).count(),
                    [&] { control.stop(); });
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

Flat direct_sum(const Diagram& first, const Diagram& second) {
  Flat sum = flatten(first);
  sum.size += second.size();
  const Flat rest = flatten(second);
  for (FlatArrow arrow : rest.arrows()) {
    for (std::uint8_t* index : {&arrow.row, &arrow.near, &arrow.far}) *index += first.size();
    sum.push(arrow);
  }
  return sum;
}

/// Those that the search must list, sorted. Every move acts within one summand and the determinant
/// is their product, so a direct sum is irreducible exactly if each summand is.
DiagramList direct_sums(const Search& search, const RunOptions& options) {
  DiagramList sums = list_for(search);
  // A summand needs an arrow for each two indices, and in KO-dimension 6 an even size.
  const bool is_odd = search.ko == Ko::six && search.size % 2 == 1;
  if (search.connected || is_odd || 2 * sums.max_level() < search.size) return sums;
  const RunControl control(options);
  const auto list_of = [&](int size, bool connected) {
    Search smaller = search;
    smaller.size = size;
    smaller.connected = connected;
    return run_whole(*make_search_job(smaller), options).diagrams.unpacked();
  };
  // The smallest connected summand comes first. Each summand may be reversed on its own.
  for (int size = 1; 2 * size <= search.size; ++size) {
    const std::vector<Diagram> firsts = list_of(size, true);
    if (firsts.empty()) continue;
    for (const Diagram& rest : list_of(search.size - size, false)) {
      control.throw_if_cancelled();
      for (const Diagram& first : firsts) {
        if (first.level() + rest.level() > sums.max_level()) continue;
        sums.add(find_normal_form(direct_sum(first, rest)).code, Label::i);
        sums.add(find_normal_form(direct_sum(reversed(first), rest)).code, Label::i);
      }
    }
  }
  sums.sort();
  return sums;
}

std::uint64_t compare_with_sums(const Search& search, const DiagramList& list,
                                const RunOptions& options) {
  const auto is_sum = [](const Diagram& diagram) { return !is_connected(diagram); };
  const DiagramList sums = direct_sums(search, options);
  compare(search, codes_of(list, is_sum), codes_of(sums, is_sum), "the direct sums");
  return sums.size();
}

}  // namespace

Verification verify(const Search& search, const DiagramList& list, Effort effort,
                    const RunOptions& options) {
  judge_again(search, list, options);
  const std::uint64_t sums = compare_with_sums(search, list, options);
  const int nets_level = compare_with_nets(search, list, effort.nets_seconds, options);
  const Neighbours neighbours =
      visit_neighbours(search, list, effort.neighbour_trials, neighbour_seed, options);
  if (neighbours.missing) {
    fail(*neighbours.missing,
         "is irreducible and a neighbour of a listed diagram, but the search did not find it");
  }
  return {list.size(), nets_level, sums, neighbours.trials, neighbours.reached};
}

}  // namespace krajewski
