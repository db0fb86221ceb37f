// krajewski-bench [--benchmark_...] [FILE...]
#include "bench/suites/suites.hpp"

#include <benchmark/benchmark.h>

#include <cstdio>
#include <exception>

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  try {
    krajewski::bench::register_strategies({argv + 1, argv + argc});
    krajewski::bench::register_tables();
    krajewski::bench::register_enumerations();
    benchmark::RunSpecifiedBenchmarks();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "krajewski-bench: %s\n", error.what());
    return 2;
  }
  benchmark::Shutdown();
}
