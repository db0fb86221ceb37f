// The nets run in passes. A pass takes some tasks and expands their classes level by level, each
// level in one shared table. Small nets are a single pass; large ones need no more memory.
#include "engine/nets/nets_job.hpp"

#include "engine/nets/trunk.hpp"
#include "engine/run/control.hpp"
#include "engine/run/memory.hpp"
#include "engine/run/problem.hpp"
#include "engine/run/scheduler/scheduler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace krajewski {
namespace {

class NetsJob final : public Job {
 public:
  NetsJob(const Nets& nets, NetShortcuts shortcuts)
      : nets_(nets),
        shortcuts_(shortcuts),
        sizes_(main_net_sizes(nets)),
        trunk_level_(trunk_level(nets, sizes_)),
        totals_(nets.max_level + 1) {
    nets_.labels = ordered_labels(nets.labels);
    for (std::size_t level = 1; level < sizes_.size(); ++level) classes_ += sizes_[level].rounded;
  }

  std::string identity() const override {
    // Without the scores, other parents claim the classes above the trunk.
    return fmt::format("nets {} {} ko={} list={} division={}.{}", nets_.size, nets_.max_level,
                       int(nets_.ko), nets_.labels.empty() ? "none" : nets_.labels,
                       shortcuts_.best_arrow ? 1 : 0, trunk_level_);
  }

  Results empty_results() const override {
    Results results{{}, list_for(nets_)};
    for (int level = 1; level <= nets_.max_level; ++level) results.levels.push_back({level});
    return results;
  }

  std::size_t plan(RunControl& control) override {
    // Some task holds at least the mean share of the top level, each class in a slot of its own.
    const double least_bytes = sizes_.back().rounded / std::max(sizes_[trunk_level_].rounded, 1.0) *
                                   sizeof(std::uint64_t) +
                               double(MainNet::bytes_for(nets_, shortcuts_));
    if (least_bytes > double(control.memory_bytes)) throw too_little_memory(control, least_bytes);

    Stopwatch stopwatch;
    pipeline_.emplace(nets_, shortcuts_, control);
    try {
      trunk_.emplace(nets_, trunk_level_, *pipeline_, control);
    } catch (const OverBudget&) {
      throw too_little_memory(control, sizes_[trunk_level_].rounded * bytes_per_class +
                                           double(MainNet::bytes_for(nets_, shortcuts_)));
    }
    add_to_totals(pipeline_->take_tallies());
    plan_seconds_ = stopwatch.lap();
    return trunk_->tasks();
  }

  void run(TaskFeed& feed, RunControl& control) override {
    pipeline_->on_listed = [&](const Results& listed) { feed.finish({}, listed); };
    pipeline_->on_labelled = [&](std::uint64_t more) { control.advance(double(more) / classes_); };

    const double classes_per_task = std::max(classes_, 1.0) / double(trunk_->tasks());
    double seconds_per_task =
        classes_per_task * guessed_seconds_per_class(nets_) / control.threads();
    double most_tasks = std::min(classes_per_thread_and_pass * control.threads(),
                                 double(control.memory_bytes) / bytes_per_class) /
                        classes_per_task;
    double seconds = 0;
    for (Stopwatch stopwatch;;) {
      const double in_time = control.seconds_per_batch / 2 / seconds_per_task;
      const std::vector<TaskId> tasks =
          feed.take(std::size_t(std::clamp(std::min(most_tasks, in_time), 1.0, 1e9)));
      if (tasks.empty()) break;
      const std::size_t fitted = run_within_budget(tasks, feed, control);
      if (fitted < tasks.size()) most_tasks = double(fitted);
      const double lap = stopwatch.lap();
      seconds += lap;
      // One light task says little about the rest, so passes grow by steps.
      seconds_per_task = std::max(lap / double(tasks.size()), seconds_per_task / 4);
    }
    if (control.profile == nullptr) return;
    describe_levels(totals_, *control.profile);
    control.profile->seconds["plan"] = plan_seconds_;
    control.profile->seconds["run"] = seconds;
    control.profile->busy_seconds = pipeline_->busy_seconds();
  }

  void check(const Results& whole) const override {
    for (const LevelCount& count : whole.levels) {
      const std::string& exact = sizes_.at(count.level).digits;
      if (std::to_string(count.main_net) == exact) continue;
      throw RunError(fmt::format("level {} has {} main-net classes, but Burnside's lemma gives {}",
                                 count.level, count.main_net, exact));
    }
  }

 private:
  static TooLittleMemory too_little_memory(const RunControl& control, double needed) {
    constexpr double beyond_any_machine = 0x1p60;
    needed = std::max(needed, double(control.memory_bytes) * 1.25);
    return {"the nets' tables", control.memory_bytes,
            std::size_t(std::min(needed, beyond_any_machine))};
  }

  /// Halves the pass until it fits. Returns the number of tasks in the smallest pass.
  std::size_t run_within_budget(std::span<const TaskId> tasks, TaskFeed& feed,
                                RunControl& control) {
    try {
      const Results results = run_pass(tasks);
      feed.finish(tasks, results);
      return tasks.size();
    } catch (const OverBudget& over) {
      pipeline_->take_tallies();
      if (tasks.size() == 1) throw too_little_memory(control, double(over.needed));
    }
    const std::size_t first = run_within_budget(tasks.first(tasks.size() / 2), feed, control);
    return std::min(first, run_within_budget(tasks.subspan(tasks.size() / 2), feed, control));
  }

  Results run_pass(std::span<const TaskId> tasks) {
    for (int level = 1; level <= trunk_level_; ++level) {
      pipeline_->label(trunk_->owned(tasks, level));
    }
    MainNetList parents = trunk_->owned(tasks, trunk_level_);
    for (int level = trunk_level_ + 1; level <= nets_.max_level; ++level) {
      parents = pipeline_->expand(
          parents, level,
          {.label = true,
           .keep = level < nets_.max_level,
           .whole = tasks.size() == trunk_->tasks(),
           .growth = sizes_[level].rounded / std::max(sizes_[level - 1].rounded, 1.0)});
    }

    const NetPipeline::Tallies tallies = pipeline_->take_tallies();
    add_to_totals(tallies);
    Results results = empty_results();
    for (LevelCount& count : results.levels) count += tallies[count.level].clip_nets.count;
    return results;
  }

  void add_to_totals(const NetPipeline::Tallies& tallies) {
    for (std::size_t k = 0; k < totals_.size(); ++k) totals_[k] += tallies[k];
  }

  Nets nets_;
  NetShortcuts shortcuts_;
  std::vector<BigCount> sizes_;
  int trunk_level_;
  double classes_ = 0;  ///< Of the main-net, on all levels.
  std::optional<NetPipeline> pipeline_;
  std::optional<Trunk> trunk_;
  NetPipeline::Tallies totals_;
  double plan_seconds_ = 0;
};

DiagramList listed(const Nets& nets, const RunOptions& options) {
  return run_whole(nets, *make_nets_job(nets), options).diagrams;
}

}  // namespace

std::unique_ptr<Job> make_nets_job(const Nets& nets, NetShortcuts shortcuts) {
  check_nets(nets);
  return std::make_unique<NetsJob>(nets, shortcuts);
}

std::vector<LevelCount> count(const Nets& nets, const RunOptions& options) {
  const Nets unlisted{nets.size, nets.max_level, nets.ko, ""};
  return run_whole(unlisted, *make_nets_job(unlisted), options).levels;
}

void visit(const Nets& nets, const Visitor& visitor, const RunOptions& options) {
  listed(nets, options).for_each(visitor);
}

std::vector<Diagram> collect(const Nets& nets, const RunOptions& options) {
  return listed(nets, options).unpacked();
}

}  // namespace krajewski
