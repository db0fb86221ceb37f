// One iteration finds or inserts one diagram. The set is emptied after each round of the sample.
#include "bench/suites/samples.hpp"
#include "bench/suites/suites.hpp"
#include "engine/table/class_table.hpp"

#include <benchmark/benchmark.h>

#include <memory>

namespace krajewski::bench {
namespace {

void insert_classes(benchmark::State& state, const Strategy& strategy, const Sample& sample) {
  const auto set = make_class_set(strategy, sample.shape);
  StrategyTally tally;
  std::size_t next = 0;
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(set->insert(sample.diagrams[next], tally));
    if (++next < sample.diagrams.size()) continue;
    next = 0;
    set->clear();
  }
  state.SetItemsProcessed(state.iterations());
  state.counters["labeller_share"] = double(tally.labeller_calls) / double(tally.diagrams);
}

}  // namespace

void register_strategies(const std::vector<std::string>& files) {
  std::vector<Sample> samples = built_in_samples();
  for (Sample& sample : samples_from(files)) samples.push_back(std::move(sample));
  for (Sample& each : samples) {
    const auto sample = std::make_shared<const Sample>(std::move(each));
    for (const Strategy& strategy : strategies()) {
      if (sample->shape.size > strategy.largest_body) continue;
      const std::string name = "strategies/" + sample->name + '/' + std::string(strategy.name);
      benchmark::RegisterBenchmark(name.c_str(), [sample, &strategy](benchmark::State& state) {
        insert_classes(state, strategy, *sample);
      });
    }
  }
}

}  // namespace krajewski::bench
