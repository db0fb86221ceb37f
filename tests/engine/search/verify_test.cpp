#include "engine/search/verify.hpp"

#include "canon/classes/code.hpp"
#include "engine/run/problem.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

constexpr double plenty_of_time = 600;

DiagramList list_of(const Search& search, const std::vector<Diagram>& diagrams) {
  DiagramList list = list_for(search);
  for (const Diagram& diagram : diagrams) {
    list.add(encode(flatten(diagram), Relabelling::identity()), Label::i);
  }
  list.sort();
  return list;
}

std::string complaint(const Search& search, const std::vector<Diagram>& diagrams, double seconds,
                      std::uint64_t trials = 0) {
  try {
    verify(search, list_of(search, diagrams), {seconds, trials});
  } catch (const RunError& error) {
    return error.what();
  }
  return "";
}

TEST(Verify, ConfirmsTrueLists) {
  const Search search{5, Ko::zero, 4};
  const Verification done = verify(search, list_of(search, collect(search)), {plenty_of_time, 0});
  EXPECT_EQ(done.judged, 131 + 811);
  EXPECT_EQ(done.nets_level, 4);
  EXPECT_EQ(verify({5}, list_of({5}, collect(Search{5})), {0, 0}).direct_sums, 1543 - 1489);
  for (const Search& other :
       {Search{1}, Search{6}, Search{10, Ko::six}, Search{15, Ko::six}, Search{16, Ko::zero, 2},
        Search{.size = 6, .connected = true}, Search{.size = 6, .orientable = true},
        Search{.size = 5, .corner_rule = CornerRule::grow}}) {
    EXPECT_EQ(complaint(other, collect(other), 0.05, 300), "") << other.size;
  }
}

TEST(Verify, TheNetsNoticeALostDiagram) {
  const Search search{4, Ko::zero, 3};
  std::vector<Diagram> diagrams = collect(search);
  const auto lost = std::ranges::find_if(diagrams, is_connected);
  const std::string text = to_string(*lost);
  diagrams.erase(lost);
  EXPECT_EQ(complaint(search, diagrams, plenty_of_time),
            "VERIFICATION FAILED, so the list is withheld: '" + text +
                "' is among the nets' irreducible diagrams, but the search did not find it");
}

TEST(Verify, TheDirectSumsNoticeALostDiagram) {
  std::vector<Diagram> diagrams = collect(Search{6});
  diagrams.erase(std::ranges::find_if_not(diagrams.rbegin(), diagrams.rend(), is_connected).base() -
                 1);
  EXPECT_NE(complaint({6}, diagrams, 0).find("among the direct sums"), std::string::npos);
}

TEST(Neighbours, ReachMostClassesAndDependOnlyOnTheSeed) {
  for (const Search& search : {Search{5}, Search{8, Ko::six}}) {
    const DiagramList list = list_of(search, collect(search));
    const Neighbours seen = visit_neighbours(search, list, 2 * list.size(), 1, {.threads = 1});
    EXPECT_EQ(seen.trials, 2 * list.size());
    EXPECT_FALSE(seen.missing);
    EXPECT_GT(seen.reached, list.size() / 3);
    EXPECT_EQ(visit_neighbours(search, list, 2 * list.size(), 1, {.threads = 3}).reached,
              seen.reached);
    EXPECT_NEAR(double(visit_neighbours(search, list, 50, 2).trials), 50, 3);
  }
}

TEST(Neighbours, FindNearlyEverySingleHoleOfASmallList) {
  const Search search{4};
  const std::vector<Diagram> all = collect(search);
  std::size_t found = 0;
  for (const Diagram& lost : all) {
    std::vector<Diagram> rest = all;
    std::erase(rest, lost);
    const auto missing = visit_neighbours(search, list_of(search, rest), 1500, 1).missing;
    EXPECT_EQ(missing.value_or(lost), lost);
    found += missing ? 1 : 0;
  }
  EXPECT_GE(found, all.size() - 1);
}

// A wrong rule loses a kind of diagram. These kinds lie beyond the other checks.
TEST(Verify, TheNeighboursNoticeALostKind) {
  const auto has_corner = [](const Diagram& diagram) {
    return std::ranges::any_of(diagram.components(), &Component::is_corner);
  };
  const std::function<bool(const Diagram&)> kinds[] = {
      [](const Diagram& diagram) { return diagram.level() == 5; },
      [&](const Diagram& diagram) { return diagram.level() == 5 && has_corner(diagram); },
      [](const Diagram& diagram) { return diagram.clip_level() > 1; },
      [](const Diagram& diagram) { return !is_orientable(diagram) && diagram.level() == 4; }};
  for (const auto& is_lost : kinds) {
    std::vector<Diagram> diagrams = collect(Search{5});
    ASSERT_GT(std::erase_if(diagrams,
                            [&](const Diagram& diagram) {
                              return is_connected(diagram) && is_lost(diagram);
                            }),
              0);
    EXPECT_TRUE(complaint({5}, diagrams, 0, 2000)
                    .ends_with("is irreducible and a neighbour of a listed diagram, but the search "
                               "did not find it"));
  }
}

TEST(Verify, ThePlainRulesNoticeAStranger) {
  const auto with = [](const Search& search, const Diagram& stranger) {
    std::vector<Diagram> diagrams = collect(search);
    diagrams.push_back(stranger);
    return complaint(search, diagrams, 0);
  };
  const Diagram model = parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)");
  const Diagram reducible = normal_form(parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1) (3,2)>(3,1)"));
  EXPECT_TRUE(with({3}, reducible).ends_with("is not irreducible"));
  EXPECT_TRUE(with({3}, model).ends_with("is no normal form"));
  const std::vector<Diagram> all = collect(Search{3});
  EXPECT_TRUE(with({.size = 3, .orientable = true}, *std::ranges::find_if_not(all, is_orientable))
                  .ends_with("was not asked for"));
}

}  // namespace
}  // namespace krajewski
