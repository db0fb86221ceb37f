// krajewski-bench-labels: the label of one diagram, with its reason. docs/labels.md has the
// figures.
#include <krajewski/rules.hpp>

#include "engine/rules/label.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/symmetric.hpp"

#include <benchmark/benchmark.h>

namespace krajewski {
namespace {

std::vector<Diagram> random_diagrams(int size, Ko ko, int level) {
  std::mt19937_64 random(2005);
  std::vector<Diagram> diagrams;
  while (diagrams.size() < 1000)
    diagrams.push_back(testing_support::random_diagram(random, size, ko, level));
  return diagrams;
}

void reasons(benchmark::State& state, const std::vector<Diagram>& diagrams) {
  while (state.KeepRunningBatch(std::ssize(diagrams))) {
    for (const Diagram& diagram : diagrams) benchmark::DoNotOptimize(explain(diagram));
  }
  std::uint64_t most_steps = 0;
  for (const Diagram& diagram : diagrams) {
    ReductionSearch search(CornerRule::forget);
    search.is_reducible(diagram);
    most_steps = std::max(most_steps, search.steps());
  }
  state.counters["most_steps_for_a_label"] = double(most_steps);
}

BENCHMARK_CAPTURE(reasons, random_4_4, random_diagrams(4, Ko::zero, 4));
BENCHMARK_CAPTURE(reasons, random_16_20, random_diagrams(16, Ko::zero, 20));
BENCHMARK_CAPTURE(reasons, random_16_20_ko6, random_diagrams(16, Ko::six, 20));
BENCHMARK_CAPTURE(reasons, symmetric_16, testing_support::symmetric_diagrams(16));

}  // namespace
}  // namespace krajewski

BENCHMARK_MAIN();
