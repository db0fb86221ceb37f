#include "engine/nets/pipeline.hpp"

#include "canon/classes/normal_form.hpp"
#include "engine/run/control.hpp"
#include "engine/table/class_table.hpp"

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cassert>
#include <utility>

namespace krajewski {
namespace {

// Even a rigid parent lets its untouched indices be permuted.
bool skips_table(NetShortcuts shortcuts) {
  return shortcuts.only_way && shortcuts.untouched;
}

double ratio(std::uint64_t a, std::uint64_t b) {
  return b == 0 ? 0 : double(a) / double(b);
}

Profile::Level describe(const LevelTally& tally, int level) {
  const ClipNetTally& clip_nets = tally.clip_nets;
  StrategyTally strategy = tally.strategy;
  strategy += clip_nets.strategy;
  const double label_seconds = std::min(clip_nets.label_seconds, tally.clip_net_seconds);

  Profile::Level result;
  result.counts = {{"main_net", clip_nets.count.main_net},
                   {"classes", clip_nets.count.classes()},
                   {"i", clip_nets.count.i},
                   {"r", clip_nets.count.r},
                   {"zero", clip_nets.count.zero},
                   {"children", tally.children},
                   {"candidates", strategy.diagrams},
                   {"duplicates", tally.duplicates + clip_nets.duplicates},
                   {"labeller_calls", strategy.labeller_calls},
                   {"witness_searches", clip_nets.witness_searches},
                   {"memory_bytes", tally.peak_bytes}};
  if (strategy.decided_by_step != StrategyTally{}.decided_by_step) {
    for (std::size_t step = 0; step < strategy.decided_by_step.size(); ++step) {
      result.counts["decided_by_step_" + std::to_string(step + 1)] = strategy.decided_by_step[step];
    }
  }
  result.ratios = {{"table_load", ratio(tally.table_keys, tally.table_slots)},
                   {"probe_length", ratio(tally.strategy.probes, tally.strategy.diagrams)}};
  result.seconds = {{"main_net", tally.main_net_seconds},
                    {"clip_net", tally.clip_net_seconds - label_seconds},
                    {"label", label_seconds}};
  result.classes_by_clip_level.assign(clip_nets.by_clip_level.begin(),
                                      clip_nets.by_clip_level.begin() + level);
  return result;
}

}  // namespace

void describe_levels(const std::vector<LevelTally>& levels, Profile& profile) {
  for (int level = 1; level < std::ssize(levels); ++level) {
    profile.levels[level] = describe(levels[level], level);
  }
}

LevelTally& LevelTally::operator+=(const LevelTally& other) {
  clip_nets += other.clip_nets;
  strategy += other.strategy;
  children += other.children;
  duplicates += other.duplicates;
  table_keys += other.table_keys;
  table_slots += other.table_slots;
  peak_bytes = std::max(peak_bytes, other.peak_bytes);
  main_net_seconds += other.main_net_seconds;
  clip_net_seconds += other.clip_net_seconds;
  return *this;
}

struct alignas(64) NetPipeline::Worker {
  explicit Worker(ClipNetLabeller own) : labeller(std::move(own)) {}

  ClipNetLabeller labeller;
  std::array<LevelTally, max_arrows + 1> levels = {};
  std::vector<MainNet::Candidate> candidates;
  std::vector<Flat> children;
  std::vector<ClassSet::Answer> answers;
  std::vector<ClipNetLabeller::Child> new_children;
  double busy_seconds = 0;
};

/// A run of diagrams on its way through the pipeline, and what it yields.
struct NetPipeline::Chunk {
  std::size_t begin;
  std::size_t end;
  MainNetList children;
  std::uint64_t labelled = 0;
};

NetPipeline::NetPipeline(const Nets& nets, NetShortcuts shortcuts, RunControl& control)
    : nets_(nets),
      shortcuts_(shortcuts),
      control_(control),
      strategy_(find_strategy(control.options().strategy, nets.size)),
      main_net_(nets, shortcuts),
      main_net_bytes_(MainNet::bytes_for(nets, shortcuts)),
      workers_(tbb::this_task_arena::max_concurrency()),
      tallies_(nets.max_level + 1) {}

NetPipeline::~NetPipeline() = default;

// Tables and lists double as they grow, so half of the budget is kept in reserve.
void NetPipeline::check_budget(std::size_t bytes) const {
  const std::size_t needed = 2 * bytes + main_net_bytes_;
  if (needed > control_.memory_bytes) throw OverBudget(needed);
}

void NetPipeline::run_chunks(std::size_t count, const std::function<void(Worker&, Chunk&)>& work,
                             const std::function<void(const Chunk&)>& gather) {
  using Token = std::shared_ptr<Chunk>;
  const std::size_t threads = workers_.size();
  const auto poll = [this, threads](std::size_t own_bytes) {
    control_.throw_if_cancelled();
    check_budget(2 * threads * own_bytes);
  };

  const auto sink = [this](const Results& listed) { on_listed(listed); };

  std::size_t next = 0;
  const auto cut = [&](tbb::flow_control& flow) -> Token {
    if (next == count) {
      flow.stop();
      return nullptr;
    }
    // Chunks shrink towards the end, so that the threads finish together.
    const std::size_t length = std::clamp<std::size_t>((count - next) / (16 * threads), 1, 64);
    next += length;
    return std::make_shared<Chunk>(Chunk{next - length, next, MainNetList(nets_)});
  };
  const auto process = [&](Token chunk) {
    std::unique_ptr<Worker>& worker = workers_[tbb::this_task_arena::current_thread_index()];
    if (!worker) {
      worker = std::make_unique<Worker>(ClipNetLabeller(nets_, strategy_, shortcuts_, poll, sink));
    }
    Stopwatch stopwatch;
    work(*worker, *chunk);
    worker->labeller.hand_over_list();
    worker->busy_seconds += stopwatch.lap();
    return chunk;
  };
  const auto collect = [&](const Token& chunk) {
    gather(*chunk);
    if (chunk->labelled > 0) on_labelled(chunk->labelled);
  };
  tbb::parallel_pipeline(
      2 * threads,
      tbb::make_filter<void, Token>(tbb::filter_mode::serial_out_of_order, cut) &
          tbb::make_filter<Token, Token>(tbb::filter_mode::parallel, process) &
          tbb::make_filter<Token, void>(tbb::filter_mode::serial_out_of_order, collect));
}

void NetPipeline::find_new_children(Worker& worker, const Flat& parent, bool is_rigid,
                                    ClassSet& table, Step step) {
  constexpr std::size_t portion = 32;
  LevelTally& tally = worker.levels[parent.level + 1];
  std::vector<Flat>& children = worker.children;
  std::vector<ClipNetLabeller::Child>& new_children = worker.new_children;
  control_.throw_if_cancelled();

  tally.children += main_net_.allowed_arrows(parent);
  main_net_.candidates(parent, worker.candidates);
  children.clear();
  new_children.clear();
  for (const MainNet::Candidate candidate : worker.candidates) {
    if (is_rigid && !candidate.tied && skips_table(shortcuts_)) {
      new_children.push_back({candidate.arrow, true});
      continue;
    }
    children.emplace_back(parent).push(candidate.arrow);
    if (candidate.tied && !step.whole && !main_net_.has_first_claim(children.back())) {
      children.pop_back();
    }
  }
  worker.answers.resize(children.size());
  // In small portions, so that a slow strategy can be cancelled too.
  for (std::size_t first = 0; first < children.size(); first += portion) {
    control_.throw_if_cancelled();
    table.insert_all(std::span(children).subspan(first, std::min(portion, children.size() - first)),
                     &worker.answers[first], tally.strategy);
  }
  for (std::size_t k = 0; k < children.size(); ++k) {
    const auto [is_new, rigid] = worker.answers[k];
    ++(is_new ? tally.table_keys : tally.duplicates);
    if (is_new) new_children.push_back({children[k].slots[parent.level], rigid});
  }
}

void NetPipeline::expand_parent(Worker& worker, const Flat& parent, bool is_rigid, ClassSet& table,
                                Step step, Chunk& chunk) {
  LevelTally& tally = worker.levels[parent.level + 1];
  assert(!is_rigid || automorphism_generators(parent).empty());
  Stopwatch stopwatch;
  find_new_children(worker, parent, is_rigid, table, step);
  const std::vector<ClipNetLabeller::Child>& new_children = worker.new_children;
  for (std::size_t k = 0; step.keep && k < new_children.size(); ++k) {
    Flat child = parent;
    child.push(new_children[k].arrow);
    chunk.children.add(encode(child, Relabelling::identity()));
    chunk.children.set_last_rigid(new_children[k].rigid);
  }
  tally.main_net_seconds += stopwatch.lap();
  if (!step.label || new_children.empty()) return;

  worker.labeller.label_family(parent, new_children, tally.clip_nets);
  chunk.labelled += new_children.size();
  tally.clip_net_seconds += stopwatch.lap();
}

// Only a guess: the table grows as needed.
std::size_t NetPipeline::expected_keys(const MainNetList& parents, Step step) const {
  const double tied_share = skips_table(shortcuts_) ? 0.08 : 1;
  double keys = 0;
  for (std::size_t k = 0; k < parents.size(); ++k) keys += parents.is_rigid(k) ? tied_share : 1;
  return std::size_t(std::min(keys * step.growth, double(control_.memory_bytes) / bytes_per_class));
}

MainNetList NetPipeline::expand(const MainNetList& parents, int level, Step step) {
  const auto table =
      make_class_set(strategy_, {nets_.size, nets_.ko, level, false}, expected_keys(parents, step));
  MainNetList children(nets_);
  LevelTally& tally = tallies_[level];
  run_chunks(
      parents.size(),
      [&](Worker& worker, Chunk& chunk) {
        for (std::size_t k = chunk.begin; k < chunk.end; ++k) {
          expand_parent(worker, parents[k], parents.is_rigid(k), *table, step, chunk);
        }
      },
      [&](const Chunk& chunk) {
        children.add(chunk.children);
        const std::size_t bytes = table->usage().bytes + parents.bytes() + children.bytes();
        tally.peak_bytes = std::max<std::uint64_t>(tally.peak_bytes, bytes);
        check_budget(bytes);
      });
  tally.table_slots += table->usage().slots;
  return children;
}

void NetPipeline::label(const MainNetList& diagrams) {
  run_chunks(
      diagrams.size(),
      [&](Worker& worker, Chunk& chunk) {
        for (std::size_t k = chunk.begin; k < chunk.end; ++k, ++chunk.labelled) {
          Stopwatch stopwatch;
          Flat parent = diagrams[k];
          LevelTally& tally = worker.levels[parent.level];
          const ClipNetLabeller::Child child{parent.slots[--parent.level], diagrams.is_rigid(k)};
          worker.labeller.label_family(parent, {&child, 1}, tally.clip_nets);
          tally.clip_net_seconds += stopwatch.lap();
        }
      },
      [](const Chunk& /*chunk*/) {});
}

NetPipeline::Tallies NetPipeline::take_tallies() {
  for (const std::unique_ptr<Worker>& worker : workers_) {
    if (!worker) continue;
    for (std::size_t level = 0; level < tallies_.size(); ++level) {
      tallies_[level] += std::exchange(worker->levels[level], {});
    }
  }
  return std::exchange(tallies_, Tallies(tallies_.size()));
}

std::vector<double> NetPipeline::busy_seconds() const {
  std::vector<double> seconds;
  seconds.reserve(workers_.size());
  for (const auto& worker : workers_) seconds.push_back(worker ? worker->busy_seconds : 0);
  return seconds;
}

}  // namespace krajewski
