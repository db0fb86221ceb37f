#include "engine/nets/trunk.hpp"

#include "canon/classes/colouring.hpp"
#include "canon/classes/normal_form.hpp"
#include "engine/run/threads.hpp"

#include <tbb/parallel_sort.h>

namespace krajewski {
namespace {

constexpr double most_classes = 2 << 20;
constexpr std::size_t most_tasks = std::size_t{1} << 20;

/// The trunk costs more for each class than the levels above it, so brief runs get fewer tasks.
bool are_enough(double tasks, double seconds) {
  return (tasks >= 2048 && seconds / tasks <= 0.25) || (tasks >= 256 && seconds / tasks <= 0.001);
}

/// The normal forms, in a fixed order that looks random, so that any run of tasks is a fair sample.
MainNetList shuffled(const Nets& nets, const MainNetList& level, const RunControl& control) {
  const Packer packer(nets.size, nets.max_level, false);
  const std::size_t words = packer.words();
  std::vector<std::uint64_t> keys(level.size() * words);
  const auto key = [&](std::size_t k) { return std::span(keys).subspan(k * words, words); };

  std::vector<std::pair<std::uint64_t, std::size_t>> order(level.size());
  parallel_for(level.size(), [&](std::size_t k) {
    control.throw_if_cancelled();
    packer.pack(find_normal_form(level[k]).code, key(k).data());
    order[k] = {0, k};
    for (const std::uint64_t word : key(k)) order[k].first = scramble(order[k].first ^ word);
  });
  tbb::parallel_sort(order, [&](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    return std::ranges::lexicographical_compare(key(a.second), key(b.second));
  });

  MainNetList result(nets);
  for (const auto& [rank, k] : order) {
    result.add(key(k));
    result.set_last_rigid(level.is_rigid(k));
  }
  return result;
}

}  // namespace

// Products and quotients only, which IEEE arithmetic rounds alike on every machine.
double guessed_seconds_per_class(const Nets& nets) {
  double seconds = 2e-8;
  for (int level = 0; level < nets.max_level; ++level) seconds *= 2.25;
  return seconds;
}

int trunk_level(const Nets& nets, const std::vector<BigCount>& sizes) {
  const double seconds = sizes.back().rounded * guessed_seconds_per_class(nets);
  int level = 0;
  for (; level < nets.max_level && sizes[level + 1].rounded <= most_classes; ++level) {
    if (are_enough(sizes[level].rounded, seconds)) break;
  }
  return level;
}

Trunk::Trunk(const Nets& nets, int top_level, NetPipeline& pipeline, const RunControl& control)
    : nets_(nets), levels_{MainNetList(nets)} {
  levels_[0].add(Code{});
  for (int level = 1; level <= top_level; ++level) {
    const NetPipeline::Step step{.label = false, .keep = true, .whole = true};
    levels_.push_back(shuffled(nets, pipeline.expand(levels_.back(), level, step), control));
  }
  tasks_ = std::clamp<std::size_t>(levels_.back().size(), 1, most_tasks);
}

MainNetList Trunk::owned(std::span<const TaskId> tasks, int level) const {
  MainNetList classes(nets_);
  for (const TaskId task : tasks) {
    for (std::size_t k = task; k < levels_[level].size(); k += tasks_) {
      classes.add(levels_[level].key(k));
    }
  }
  return classes;
}

}  // namespace krajewski
