#include "engine/run/scheduler/scheduler.hpp"
#include "engine/search/search_job.hpp"
#include "engine/search/tree/walker.hpp"
#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

using testing_support::classes_of;

struct Outcome {
  std::vector<Diagram> diagrams;
  std::uint64_t nodes = 0;
};

Outcome run(const Search& search, PruningRules rules = {}) {
  RunControl control({});
  Profile profile;
  control.profile = &profile;
  Outcome outcome;
  run_whole(*make_search_job(search, rules), control)
      .diagrams.for_each(
          [&](const Diagram& diagram, Label) { outcome.diagrams.push_back(diagram); });
  for (auto& [level, figures] : profile.levels) outcome.nodes += figures.counts["nodes"];
  return outcome;
}

PruningRules without(const PruningRule& rule) {
  PruningRules rules;
  rules.*rule.is_on = false;
  return rules;
}

TEST(PruningRules, EachSavesNodesAndLosesNothing) {
  for (const PruningRule& rule : all_pruning_rules) {
    SCOPED_TRACE(rule.name);
    std::uint64_t more_nodes = 0;
    for (const Search& search : {Search{5}, Search{6, Ko::six}}) {
      const Outcome off = run(search, without(rule));
      EXPECT_EQ(classes_of(off.diagrams),
                classes_of(testing_support::expected_irreducibles(search.size, search.ko)));
      more_nodes += off.nodes - run(search).nodes;
    }
    EXPECT_GT(std::int64_t(more_nodes), 0);
  }
}

TEST(PruningRules, AnyChoiceOfThemGivesTheSameSmallLists) {
  for (const Search& search : {Search{3}, Search{4, Ko::six}, Search{4, Ko::zero, 3}}) {
    const std::vector<Diagram> expected = run(search).diagrams;
    for (unsigned off = 0; off < 1U << std::size(all_pruning_rules); ++off) {
      PruningRules rules;
      for (std::size_t k = 0; k < std::size(all_pruning_rules); ++k) {
        rules.*all_pruning_rules[k].is_on = (off >> k & 1) == 0;
      }
      ASSERT_EQ(run(search, rules).diagrams, expected) << search.size << " with " << off << " off";
    }
  }
}

// Signed loads act only below the top of the tree, which small bodies hardly have.
TEST(PruningRules, SignedLoadsLoseNothingFromTheRootsOn) {
  for (const int size : {3, 4, 5, 6}) {
    for (const bool certificates : {true, false}) {
      const Setting setting{{size}, {.certificates = certificates}, 2 * size, 0};
      RunControl control({});
      const Roots roots(
          size, Ko::zero, max_arrows, [](const Partial&) { return 0; }, control);
      Tally tally;
      Walker walker(setting, roots, control, tally);
      std::set<Diagram> found;
      for (RootId root = 0; root < roots.count(); ++root) {
        walker.walk_root(
            root, [&](const Partial& diagram) { found.insert(normal_form(diagram_of(diagram))); });
      }
      EXPECT_EQ(std::vector(found.begin(), found.end()),
                run({size}, {.signed_loads = false}).diagrams)
          << size;
    }
  }
}

TEST(PruningRules, TheUnprunedNetsAgreeAsFarAsTheyReach) {
  for (const Nets& nets :
       {Nets{3, 6, Ko::zero, "i"}, Nets{4, 5, Ko::zero, "i"}, Nets{5, 4, Ko::zero, "i"},
        Nets{6, 4, Ko::zero, "i"}, Nets{7, 4, Ko::zero, "i"}, Nets{6, 4, Ko::six, "i"},
        Nets{8, 4, Ko::six, "i"}, Nets{8, 4, Ko::zero, "i"}}) {
    EXPECT_EQ(collect(Search{nets.size, nets.ko, nets.max_level}), collect(nets)) << nets.size;
  }
}

TEST(PruningRules, EveryVectorVersionWalksTheSameTree) {
  for (const Search& search : {Search{5}, Search{6}, Search{8, Ko::six}}) {
    const Outcome expected = run(search);
    for_each_vector_version([&] {
      const Outcome outcome = run(search);
      EXPECT_EQ(outcome.diagrams, expected.diagrams);
      EXPECT_EQ(outcome.nodes, expected.nodes);
    });
  }
}

TEST(PruningRulesSlow, DISABLED_LargerBodiesLoseNothing) {
  for (const Search& search : {Search{6}, Search{8, Ko::six}}) {
    const std::vector<Diagram> expected = run(search).diagrams;
    for (const PruningRule& rule : all_pruning_rules) {
      EXPECT_EQ(run(search, without(rule)).diagrams, expected) << search.size << rule.name;
    }
  }
}

}  // namespace
}  // namespace krajewski::search
