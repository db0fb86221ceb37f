#include "bench/suites/samples.hpp"

#include "engine/nets/clip/clippings.hpp"
#include "engine/nets/main_net.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/symmetric.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"

#include <fmt/format.h>

#include <map>

namespace krajewski::bench {
namespace {

using namespace testing_support;

constexpr std::size_t sample_size = 20'000;

/// The candidates of parents at the end of random walks through the main-net. With `clipped`,
/// each is followed by its clippings, which is all that the nets give to a strategy that cannot
/// tell rigid diagrams.
Sample met_by_the_nets(const Shape& shape) {
  Sample sample{
      fmt::format("{}_{}_{}", shape.clipped ? "nets" : "main_net", shape.size, shape.level), shape};
  const MainNet main_net({shape.size, shape.level, shape.ko}, {});
  std::mt19937_64 random(2005);
  std::vector<MainNet::Candidate> candidates;
  Clippings clippings;
  while (sample.diagrams.size() < sample_size) {
    Flat flat(shape.size, shape.ko);
    for (main_net.candidates(flat, candidates); flat.level + 1 < shape.level && !candidates.empty();
         main_net.candidates(flat, candidates)) {
      flat.push(candidates[random() % candidates.size()].arrow);
    }
    for (const MainNet::Candidate candidate : candidates) {
      Flat child = flat;
      child.push(candidate.arrow);
      clippings.prepare(child, Clippings::Copies::alike);
      clippings.walk([&](const Clipping& /*clipping*/) {
        sample.diagrams.push_back(clippings.current());
        return shape.clipped;
      });
    }
  }
  return sample;
}

Sample random_diagrams(int size, int level) {
  Sample sample{fmt::format("random_{}_{}", size, level), {size, Ko::zero, level}};
  std::mt19937_64 random(2005);
  while (sample.diagrams.size() < sample_size / 10) {
    sample.diagrams.push_back(flatten(random_diagram(random, size, Ko::zero, level)));
  }
  return sample;
}

Sample symmetric(int size) {
  Sample sample{fmt::format("symmetric_{}", size), {size, Ko::zero, size}};
  std::mt19937_64 random(2005);
  for (int round = 0; round < 10; ++round) {
    for (const Diagram& diagram : symmetric_diagrams(size)) {
      sample.diagrams.push_back(flatten(random_equivalent(random, diagram)));
    }
  }
  return sample;
}

}  // namespace

std::vector<Sample> built_in_samples() {
  return {met_by_the_nets({4, Ko::zero, 5}),
          met_by_the_nets({5, Ko::zero, 6}),
          met_by_the_nets({5, Ko::zero, 6, false}),
          met_by_the_nets({7, Ko::zero, 7}),
          random_diagrams(4, 5),
          random_diagrams(8, 10),
          random_diagrams(16, 20),
          symmetric(5),
          symmetric(8),
          symmetric(16)};
}

std::vector<Sample> samples_from(const std::vector<std::string>& files) {
  if (files.empty()) return {};
  const cli::Arguments arguments(cli::find_command("canon"), files, {});
  cli::Output output(arguments);
  cli::Inputs inputs(arguments, output);
  std::map<std::string, std::size_t> places;
  std::vector<Sample> samples;
  inputs.for_each_diagram([&](const Entry& entry) {
    const Flat flat = flatten(entry.diagram);
    const std::string name = fmt::format("file_{}_{}_ko{}", flat.size, flat.level, int(flat.ko));
    const auto [place, is_new] = places.try_emplace(name, samples.size());
    if (is_new) samples.push_back({name, {flat.size, flat.ko, flat.level}});
    samples[place->second].diagrams.push_back(flat);
  });
  if (inputs.status() != cli::Status::done) throw InputError(inputs.tally("diagram"));
  return samples;
}

}  // namespace krajewski::bench
