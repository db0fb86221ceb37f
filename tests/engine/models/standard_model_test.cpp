#include "engine/models/standard_model.hpp"

#include "tests/engine/models/literal_models.hpp"
#include "tests/engine/models/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

using namespace testing_support;

bool extends(const std::string& line) {
  return report_on(parse_model(line)).standard_model.has_value();
}

/// The paper's model with two more summands C, and these further multiplets.
bool extends_with_further(const std::string& further) {
  return extends("C+H+M3(C)+C+C: L+(1,2) e-(1,1*) Q+(3*,2) u-(3*,1) d-(3*,1*) " + further +
                 "; L--e Q--u Q--d");
}

TEST(StandardModelTest, NeedsTheAlgebraTheMassesAndEqualCopies) {
  const std::string fermions = ": L+(1,2) e-(1,1*) Q+(3*,2) u-(3*,1) d-(3*,1*)";
  EXPECT_TRUE(extends("C+H+M3(C)" + fermions + "; e--L u--Q d--Q"));
  EXPECT_FALSE(extends("C+H+M3(C)" + fermions + "; L--e Q--u"));
  EXPECT_FALSE(extends("C+H+M3(C)" + fermions + "x2; L--e Q--u Q--d"));
  EXPECT_FALSE(extends("C+H+M3(C)+R" + fermions + "; L--e Q--u Q--d"));
  EXPECT_FALSE(extends("C+M2(C)+M3(C)" + fermions + "; L--e Q--u Q--d"));
  // The masses may reach antiparticles, and break first order.
  EXPECT_TRUE(
      extends("C+H+M3(C)+C+C ko6: L+(1,2) e+(4,5) Q+(3*,2) u+(1,3*) d+(1*,3*); L--~e Q--~u d--~Q"));
}

TEST(StandardModelTest, FurtherFermionsArePairedOrReal) {
  EXPECT_TRUE(extends_with_further("a+(3,3) b+(2,2) c+(1,1) f+(4,1)"));
  EXPECT_TRUE(extends_with_further("a+(3,3*)x3 b-(3,3*) c+(3*,3)x2"));
  EXPECT_FALSE(extends_with_further("a+(3,3*) b+(3,4)")) << "the 6 has no partner";
  EXPECT_FALSE(extends_with_further("a+(2,4)")) << "a doublet is not real";
  EXPECT_TRUE(extends_with_further("a+(2,4)x2"));
  EXPECT_FALSE(extends_with_further("a+(2,1)x2"));
  EXPECT_TRUE(extends_with_further("a+(2,1)x3 b+(2,4) c+(2,5)x2"));
  EXPECT_TRUE(extends_with_further("a+(1,1*) b+(4,5) c+(4,4*) f+(5,5*) g+(1,1*)"));
  EXPECT_FALSE(extends_with_further("a+(1,1*)x2 b+(4,5)"));
}

TEST(StandardModelTest, AgreesWithEveryChargeOnAGrid) {
  std::mt19937_64 random(2005);
  std::array<int, 2> seen = {};
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<Multiplet> multiplets = parse_model(papers_model).multiplets();
    const auto factor = [&] {
      return Factor{std::array{1, 1, 2, 3, 4, 4}[below(random, 6)], below(random, 2) == 0};
    };
    if (trial % 3 == 0) {
      Multiplet& changed = multiplets[below(random, 5)];
      (below(random, 2) == 0 ? changed.row : changed.column) = factor();
    }
    for (int k = below(random, 4); k > 0; --k) {
      multiplets.push_back({"x" + std::to_string(k), 1 - 2 * below(random, 2), factor(), factor(),
                            1 + below(random, 4) / 3});
    }
    const Model model(parse_algebra("C+H+M3(C)+C"), Ko::zero, multiplets,
                      parse_model(papers_model).masses());
    const bool expected = extends_on_the_grid(model);
    ASSERT_EQ(report_on(model).standard_model.has_value(), expected) << model;
    ++seen[expected ? 1 : 0];
  }
  EXPECT_GT(std::ranges::min(seen), 20);
}

/// Whether the further fermions pair off, with the charges that were found.
bool is_a_solution(const Extension& extension, const std::vector<Fermion>& fermions) {
  std::map<std::tuple<std::string, std::string, mpq_class>, int> balance;
  for (const auto& [k, colour, weak, hypercharge] : extension.further) {
    const bool is_real = colour == "1" || colour == "8+1";
    const std::string conjugate = is_real            ? colour
                                  : colour == "3"    ? "3bar"
                                  : colour == "3bar" ? "3"
                                                     : "6";
    balance[{colour, weak, mpq_class(hypercharge)}] += fermions[k].copies;
    balance[{conjugate, weak, -mpq_class(hypercharge)}] -= fermions[k].copies;
  }
  return std::ranges::all_of(balance, [](const auto& entry) { return entry.second == 0; });
}

// Eight summands in one word, and sixteen in two, leave the narrowest digits, which long chains of
// singlets outgrow.
TEST(StandardModelTest, SmallFormsAgreeWithThePlainOnes) {
  std::mt19937_64 random(2005);
  std::array<int, 2> seen = {};
  const Model paper = parse_model(papers_model);
  for (int trial = 0; trial < 400; ++trial) {
    std::vector<Fermion> fermions;
    for (const Multiplet& m : paper.multiplets()) {
      fermions.push_back(left_handed(m.row, m.column, m.chirality));
    }
    const int summands = trial % 2 == 0 ? 8 : max_summands;
    const int unknowns = 1 + below(random, 5);
    const auto factor = [&] {
      const int pick = below(random, unknowns + 2);
      return Factor{pick < 2 ? 1 : summands + 2 - pick, below(random, 2) == 0};
    };
    for (int k = below(random, 10); k > 0; --k) {
      const Factor row = k % 5 == 0 ? Factor{2 + below(random, 2)} : factor();
      fermions.push_back(left_handed(row, factor(), 1 - 2 * below(random, 2)));
    }
    StandardModelTest small({1, 2, summands}, fermions, paper.masses());
    StandardModelTest plain = small;
    plain.use_small_forms = false;
    const bool expected = plain.passes(fermions);
    ASSERT_EQ(small.passes(fermions), expected) << trial;
    ASSERT_TRUE(!expected || (is_a_solution(small.extension(fermions), fermions) &&
                              is_a_solution(plain.extension(fermions), fermions)));
    ++seen[expected ? 1 : 0];
  }
  EXPECT_GT(std::ranges::min(seen), 50);
}

}  // namespace
}  // namespace krajewski
