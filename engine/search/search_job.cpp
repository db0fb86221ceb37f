#include "engine/search/search_job.hpp"

#include "canon/diagram/validity.hpp"
#include "engine/run/control.hpp"
#include "engine/run/problem.hpp"
#include "engine/search/collector.hpp"
#include "engine/search/plan.hpp"

#include <fmt/format.h>

namespace krajewski {
namespace search {
namespace {

/// One arrow raises the rank by at most 2, and an antisymmetric matrix has even rank.
bool is_plainly_empty(const Setting& setting) {
  const Search& search = setting.search;
  return 2 * setting.max_level < search.size || (search.ko == Ko::six && search.size % 2 == 1);
}

class SearchJob final : public Job {
 public:
  explicit SearchJob(const Setting& setting) : setting_(setting) {}

  std::string identity() const override {
    const auto& [search, rules, max_level, top_levels] = setting_;
    std::string line =
        fmt::format("search {} ko {} max-level {}", search.size, int(search.ko), max_level);
    const auto mention = [&](bool holds, const char* word) { line += holds ? word : ""; };
    mention(search.connected, " connected");
    mention(search.orientable, " orientable");
    mention(search.corner_rule == CornerRule::grow, " grow-corners");
    for (const PruningRule& rule : all_pruning_rules) {
      if (!(rules.*rule.is_on)) line += fmt::format(" no-{}", rule.name);
    }
    return fmt::format("{} division {}", line, Plan::version);
  }

  Results empty_results() const override { return {{}, list_for(setting_.search)}; }

  std::size_t plan(RunControl& control) override {
    find_strategy(control.options().strategy, setting_.search.size);
    if (is_plainly_empty(setting_)) return 0;
    Stopwatch watch;
    plan_.emplace(setting_, control);
    if (control.profile != nullptr) control.profile->seconds["plan"] = watch.lap();
    return plan_->tasks();
  }

  std::vector<TaskId> long_tasks() const override {
    return plan_ ? plan_->long_tasks() : std::vector<TaskId>();
  }

  void run(TaskFeed& feed, RunControl& control) override {
    if (!plan_) return;
    Stopwatch watch;
    Collector collector(setting_, empty_results(), feed, control);
    std::vector<Tally> tallies(control.threads());
    std::vector<double> busy(control.threads());
    on_each_thread(control, [&](int thread) {
      busy[thread] = work(thread, feed, collector, tallies[thread], control);
    });
    if (control.profile == nullptr) return;
    for (const Tally& tally : tallies) tally.report(*control.profile);
    collector.report(*control.profile);
    control.profile->busy_seconds = busy;
    control.profile->seconds["run"] = watch.lap();
  }

 private:
  /// One thread's share. Returns the seconds that it spent in tasks.
  double work(int thread, TaskFeed& feed, Collector& collector, Tally& tally,
              const RunControl& control) const {
    if (control.profile != nullptr) tally.keep_time();
    Walker walker(setting_, plan_->roots(), control, tally);
    const Walker::Sink sink = [&](const Partial& found) { collector.add(thread, found, tally); };
    return work_in_batches(feed, control, [&](std::span<const TaskId> batch) {
      for (const TaskId task : batch) plan_->run(task, walker, sink);
      collector.finish(batch);
    });
  }

  Setting setting_;
  std::optional<Plan> plan_;
};

}  // namespace
}  // namespace search

int level_bound(int size, Ko ko) {
  return 2 * search::weight_bound(size, ko);
}

std::unique_ptr<Job> make_search_job(const Search& search, PruningRules rules) {
  check_body(search.size, search.ko);
  if (search.max_level && *search.max_level < 1) {
    throw InputError(
        fmt::format("the highest level must be at least 1, not {}", *search.max_level));
  }
  const int bound = level_bound(search.size, search.ko);
  const search::Setting setting{search, rules, std::min(search.max_level.value_or(bound), bound),
                                search::Plan::top_levels(search)};
  if (search.ko == Ko::zero && search.size > search::largest_exact_body &&
      !search::is_plainly_empty(setting)) {
    throw InputError(fmt::format(
        "a {0}x{0} body is too large to search: in KO-dimension 0 the arithmetic is exact up to "
        "{1}x{1}",
        search.size, search::largest_exact_body));
  }
  return std::make_unique<search::SearchJob>(setting);
}

}  // namespace krajewski
