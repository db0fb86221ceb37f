#include "engine/search/verify/verify.hpp"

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

std::string complaint(const Search& search, const std::vector<Diagram>& diagrams, double seconds) {
  try {
    verify(search, list_of(search, diagrams), seconds);
  } catch (const RunError& error) {
    return error.what();
  }
  return "";
}

TEST(Verify, ConfirmsTrueLists) {
  const Search search{5, Ko::zero, 4};
  const Verification done = verify(search, list_of(search, collect(search)), plenty_of_time);
  EXPECT_EQ(done.judged, 131 + 811);
  EXPECT_EQ(done.nets_level, 4);
  EXPECT_EQ(verify({5}, list_of({5}, collect(Search{5})), 0).direct_sums, 1543 - 1489);
  for (const Search& other :
       {Search{1}, Search{6}, Search{10, Ko::six}, Search{15, Ko::six}, Search{16, Ko::zero, 2},
        Search{.size = 6, .connected = true}, Search{.size = 6, .orientable = true},
        Search{.size = 5, .corner_rule = CornerRule::grow}}) {
    EXPECT_EQ(complaint(other, collect(other), 0.05), "") << other.size;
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
