#include "engine/nets/nets_job.hpp"

#include <krajewski/rules.hpp>

#include "canon/strategies/strategy.hpp"
#include "engine/run/memory.hpp"
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/simd/dispatch.hpp"
#include "tests/support/literal.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

using namespace testing_support;
using Records = std::vector<std::uint64_t>;

constexpr std::size_t no_cap = std::size_t{1} << 40;

/// Every class with its label, packed and sorted.
Records records(const Nets& nets, NetShortcuts shortcuts = {}, const RunOptions& options = {},
                std::size_t memory = no_cap, double seconds_per_batch = 20) {
  RunControl control(options);
  control.memory_bytes = memory;
  control.seconds_per_batch = seconds_per_batch;
  const Results results = run_whole(*make_nets_job(nets, shortcuts), control);
  // Sorting drops repeated records, so only the counts can show a doubled class.
  std::uint64_t classes = 0;
  for (const LevelCount& level : results.levels) classes += level.classes();
  EXPECT_EQ(results.diagrams.size(), classes);
  return {results.diagrams.records().begin(), results.diagrams.records().end()};
}

RunOptions with(int threads, std::string_view strategy = "refine") {
  RunOptions options;
  options.threads = threads;
  options.strategy = strategy;
  return options;
}

TEST(Nets, GiveTheExpectedCounts) {
  for (const auto& [size, ko] :
       {std::pair{2, Ko::zero}, std::pair{3, Ko::zero}, std::pair{4, Ko::zero},
        std::pair{5, Ko::zero}, std::pair{4, Ko::six}}) {
    const std::vector<LevelCount> expected = expected_nets(size, ko);
    EXPECT_EQ(count(Nets{size, int(expected.size()), ko}), expected);
  }
}

TEST(Nets, GiveTheExpectedIrreducibles) {
  for (const Nets& nets :
       {Nets{2, 4, Ko::zero, "i"}, Nets{3, 6, Ko::zero, "i"}, Nets{4, 5, Ko::zero, "i"},
        Nets{5, 5, Ko::zero, "i"}, Nets{4, 4, Ko::six, "i"}, Nets{6, 4, Ko::six, "i"}}) {
    EXPECT_EQ(classes_of(collect(nets)), classes_of(expected_irreducibles(nets.size, nets.ko)));
  }
}

TEST(Nets, AgreeWithTheLiteralRules) {
  for (const Nets& nets : {Nets{1, 2}, Nets{2, 6}, Nets{3, 4}, Nets{4, 3}, Nets{2, 2, Ko::six},
                           Nets{3, 5, Ko::six}, Nets{4, 3, Ko::six}}) {
    std::map<literal::Components, Label> found;
    visit(nets, [&](const Diagram& diagram, Label label) {
      EXPECT_TRUE(found.emplace(literal::least_writing(diagram), label).second) << diagram;
    });
    EXPECT_TRUE(found == literal::all_classes(nets.size, nets.ko, nets.max_level)) << nets.size;
  }
}

/// Compares the irreducible classes, and one in `step` of the others, with label_of.
void expect_plain_labels(const Nets& nets, int step) {
  int seen = 0;
  visit(nets, [&](const Diagram& diagram, Label label) {
    if (++seen % step == 0 || label == Label::i) {
      EXPECT_EQ(label, label_of(diagram)) << diagram;
    }
  });
  EXPECT_GT(seen, 0);
}

TEST(NetsSlow, DISABLED_LabelMillionsOfClassesAsThePlainRulesDo) {
  for (const Nets& nets : {Nets{3, 8}, Nets{4, 6}, Nets{5, 6}, Nets{6, 5}, Nets{6, 6, Ko::six},
                           Nets{4, 8, Ko::six}, Nets{10, 5, Ko::six}}) {
    expect_plain_labels(nets, 101);
  }
}

TEST(Nets, LabelLargeBodiesAndDeepLevelsAsThePlainRulesDo) {
  for (const Nets& nets :
       {Nets{2, 12}, Nets{3, 12, Ko::six}, Nets{8, 4, Ko::six}, Nets{7, 4}, Nets{16, 2}}) {
    expect_plain_labels(nets, 97);
  }
}

TEST(Nets, AreTheSameWithEachShortcutOff) {
  for (const Nets& nets : {Nets{2, 7}, Nets{3, 5}, Nets{5, 4}, Nets{4, 5, Ko::six}}) {
    const Records expected = records(nets);
    for (const auto shortcut :
         {&NetShortcuts::best_arrow, &NetShortcuts::untouched, &NetShortcuts::rigid,
          &NetShortcuts::only_way, &NetShortcuts::witnesses}) {
      NetShortcuts shortcuts;
      shortcuts.*shortcut = false;
      EXPECT_TRUE(records(nets, shortcuts) == expected) << nets.size;
    }
  }
  EXPECT_TRUE(
      records({4, 5},
              {.best_arrow = false, .untouched = false, .rigid = false, .only_way = false}) ==
      records({4, 5}));
}

TEST(Nets, AreTheSameWithoutFamilies) {
  for (const Nets& nets : {Nets{2, 11, Ko::zero, "i0"}, Nets{3, 7, Ko::zero, "i0"},
                           Nets{5, 5, Ko::zero, "i"}, Nets{4, 6, Ko::six, "i0"}, Nets{2, 10},
                           Nets{4, 5}, Nets{4, 6, Ko::six}, Nets{9, 3}, Nets{6, 5, Ko::six, "i"}}) {
    const auto run = [&](bool families) {
      return run_whole(*make_nets_job(nets, {.families = families}), RunOptions{});
    };
    const Results found = run(true);
    const Results expected = run(false);
    EXPECT_EQ(found.levels, expected.levels) << nets.size;
    EXPECT_TRUE(std::ranges::equal(found.diagrams.records(), expected.diagrams.records()));
  }
}

TEST(Nets, AreTheSameForEveryStrategy) {
  for (const Nets& nets : {Nets{4, 4}, Nets{4, 5, Ko::six}}) {
    const Records expected = records(nets);
    for (const Strategy& strategy : strategies()) {
      EXPECT_TRUE(records(nets, {}, with(2, strategy.name)) == expected) << strategy.name;
    }
  }
}

TEST(Nets, AreTheSameForAnyThreadsPassesAndVectorCode) {
  const Nets nets{4, 5};
  const Records expected = records(nets, {}, with(1));
  EXPECT_TRUE(records(nets, {}, with(2)) == expected);
  EXPECT_TRUE(records(nets, {}, with(16)) == expected);
  EXPECT_TRUE(records(nets, {}, with(2), 1 << 20) == expected);
  EXPECT_TRUE(records(nets, {}, with(1), no_cap, 0) == expected);
  const std::string before = vector_version();
  for (const std::string& version : vector_versions()) {
    force_vector_version(version);
    EXPECT_TRUE(records(nets) == expected) << version;
  }
  force_vector_version(before);
}

TEST(Nets, SayWhatMemoryTheyNeed) {
  EXPECT_THROW(records({4, 5}, {}, with(1), 10'000), RunError);
  // Refused before any work: a petabyte would not hold one task.
  EXPECT_THROW(records({16, 20}, {}, with(1), std::size_t{1} << 50), RunError);
}

TEST(Nets, FailIfTheyContradictBurnside) {
  const auto job = make_nets_job({3, 3, Ko::zero, ""});
  RunControl control({});
  Results results = run_whole(*job, control);
  ++results.levels.back().main_net;
  EXPECT_THROW(job->check(results), RunError);
}

TEST(Nets, ReportProgressAndCanBeCancelled) {
  std::vector<double> shares;
  RunOptions options;
  options.on_progress = [&](const Progress& progress) { shares.push_back(progress.share_done); };
  count(Nets{4, 4}, options);
  EXPECT_TRUE(std::ranges::is_sorted(shares));
  EXPECT_EQ(shares.back(), 1);

  std::atomic<bool> cancel = false;
  options.cancel = &cancel;
  options.on_progress = [&](const Progress& /*progress*/) { cancel = true; };
  EXPECT_THROW(count(Nets{5, 6}, options), Cancelled);
}

TEST(Nets, RefuseWhatDoesNotFit) {
  EXPECT_THROW(count(Nets{0, 1}), InputError);
  EXPECT_THROW(count(Nets{max_body + 1, 1}), InputError);
  EXPECT_THROW(count(Nets{3, max_arrows + 1}), InputError);
  EXPECT_THROW(collect(Nets{3, 2, Ko::zero, "x"}), InputError);
  EXPECT_TRUE(count(Nets{3, 0}).empty());
}

TEST(Nets, TheScoresOfALargeBodyCountTowardsTheMemoryCap) {
  EXPECT_THROW(count(Nets{16, 4}, {.memory_bytes = 4 << 20}), TooLittleMemory);
}

}  // namespace
}  // namespace krajewski
