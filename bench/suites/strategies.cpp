// The group `strategies` finds or inserts one diagram in each iteration, and empties the set after
// each round of the sample. The group `forms` only computes its canonical form.
#include "bench/suites/samples.hpp"
#include "bench/suites/suites.hpp"
#include "canon/classes/normal_form.hpp"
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

template <class Form>
void register_form(const std::shared_ptr<const Sample>& sample, std::string_view name, Form form) {
  const std::string title = "forms/" + sample->name + '/' + std::string(name);
  benchmark::RegisterBenchmark(title.c_str(), [sample, form](benchmark::State& state) {
    StrategyTally tally;
    std::size_t next = 0;
    while (state.KeepRunning()) {
      benchmark::DoNotOptimize(form(sample->diagrams[next], tally));
      if (++next == sample->diagrams.size()) next = 0;
    }
    state.SetItemsProcessed(state.iterations());
  });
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
      if (strategy.canonical != nullptr) register_form(sample, strategy.name, strategy.canonical);
    }
    register_form(sample, "normal_form", [](const Flat& flat, StrategyTally& /*tally*/) {
      return find_normal_form(flat);
    });
    for (const auto& [name, encoder] :
         {std::pair{"encode", &encode}, std::pair{"encode_plainly", &encode_plainly}}) {
      register_form(
          sample, name,
          [code_of = encoder, identity = Relabelling::identity()](
              const Flat& flat, StrategyTally& /*tally*/) { return code_of(flat, identity); });
    }
  }
}

}  // namespace krajewski::bench
