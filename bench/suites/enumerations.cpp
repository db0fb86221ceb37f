// Whole enumerations on one thread, with every version of the vector code.
#include <krajewski/nets.hpp>
#include <krajewski/search.hpp>

#include "bench/suites/suites.hpp"
#include "engine/simd/dispatch.hpp"

#include <benchmark/benchmark.h>

#include <functional>

namespace krajewski::bench {
namespace {

/// Returns the number of classes that it labelled or found.
using Enumeration = std::function<std::uint64_t(const RunOptions&)>;

Enumeration nets(int size, int level) {
  return [=](const RunOptions& options) {
    std::uint64_t classes = 0;
    for (const LevelCount& each : count(Nets{size, level}, options)) classes += each.classes();
    return classes;
  };
}

Enumeration search(int size, Ko ko) {
  return [=](const RunOptions& options) { return count(Search{size, ko}, options); };
}

void run(benchmark::State& state, const Enumeration& enumeration, const std::string& version) {
  const std::string before = vector_version();
  force_vector_version(version);
  RunOptions options;
  options.threads = 1;
  std::uint64_t classes = 0;
  while (state.KeepRunning()) classes += enumeration(options);
  state.SetItemsProcessed(std::int64_t(classes));
  force_vector_version(before);
}

}  // namespace

void register_enumerations() {
  const std::vector<std::pair<std::string, Enumeration>> enumerations{
      {"nets_4_5", nets(4, 5)},
      {"nets_5_5", nets(5, 5)},
      {"search_6", search(6, Ko::zero)},
      {"search_8_ko6", search(8, Ko::six)}};
  for (const auto& [name, enumeration] : enumerations) {
    for (const std::string& version : vector_versions()) {
      std::string title = "enumerations/" + name;
      title += '/' + version;
      benchmark::RegisterBenchmark(title.c_str(), run, enumeration, version)
          ->Unit(benchmark::kMillisecond);
    }
  }
}

}  // namespace krajewski::bench
