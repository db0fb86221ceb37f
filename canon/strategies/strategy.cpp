#include "canon/strategies/strategy.hpp"

#include <krajewski/version.hpp>

#include <fmt/format.h>

#include <string>

namespace krajewski {

#define KRAJEWSKI_STRATEGY(name) Strategy name##_strategy();
#include "canon/strategies/strategies.def"
#undef KRAJEWSKI_STRATEGY

StrategyTally& StrategyTally::operator+=(const StrategyTally& other) {
  diagrams += other.diagrams;
  labeller_calls += other.labeller_calls;
  probes += other.probes;
  for (std::size_t step = 0; step < decided_by_step.size(); ++step) {
    decided_by_step[step] += other.decided_by_step[step];
  }
  return *this;
}

std::span<const Strategy> strategies() {
  static const std::array all{
#define KRAJEWSKI_STRATEGY(name) name##_strategy(),
#include "canon/strategies/strategies.def"
#undef KRAJEWSKI_STRATEGY
  };
  return all;
}

std::vector<std::string> strategy_names() {
  std::vector<std::string> names;
  for (const Strategy& strategy : strategies()) names.emplace_back(strategy.name);
  return names;
}

std::string version() {
  return KRAJEWSKI_VERSION;
}

const Strategy& find_strategy(std::string_view name, int size) {
  std::string known;
  for (const Strategy& strategy : strategies()) {
    if (strategy.name == name) {
      if (size <= strategy.largest_body) return strategy;
      throw InputError(fmt::format("the strategy {} takes bodies up to {}x{}, not {}x{}", name,
                                   strategy.largest_body, strategy.largest_body, size, size));
    }
    known += known.empty() ? "" : ", ";
    known += strategy.name;
  }
  throw InputError(fmt::format("there is no strategy '{}'; this build has {}", name, known));
}

}  // namespace krajewski
