// Seeded samples on which all strategies run.
#pragma once

#include "canon/strategies/strategy.hpp"

#include <string>
#include <vector>

namespace krajewski::bench {

struct Sample {
  std::string name;
  Shape shape;
  std::vector<Flat> diagrams = {};
};

/// What the nets meet, random diagrams and highly symmetric ones, at several sizes.
std::vector<Sample> built_in_samples();

/// One sample for each body and level in the files, which may be in any format that `canon` reads.
std::vector<Sample> samples_from(const std::vector<std::string>& files);

}  // namespace krajewski::bench
