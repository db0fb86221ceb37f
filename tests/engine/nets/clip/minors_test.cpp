#include "engine/nets/clip/minors.hpp"

#include "engine/simd/dispatch.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

TEST(Minors, EveryVersionAgreesWithTheReference) {
  const std::string before = vector_version();
  std::mt19937_64 random(7);
  int regular = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const int size = 2 + trial % 10;
    const Ko ko = size > 2 && trial % 3 == 0 ? Ko::six : Ko::zero;
    Flat main = flatten(testing_support::random_diagram(random, size, ko, 4 + trial % 7));
    for (int k = 0; k < main.level; ++k) main.slots[k] = from_tail(main.slots[k]);
    EndSelections expected;
    expected.count = 1 + random() % EndSelections::capacity;
    for (std::size_t k = 0; k < expected.count; ++k) {
      expected.tails[k] = std::uint16_t(random() | random() >> 1);
      expected.heads[k] = std::uint16_t(random() | random() >> 1);
    }
    test_selections_plainly(main, expected);
    for (const std::string& version : vector_versions()) {
      force_vector_version(version);
      EndSelections found = expected;
      found.regular.fill(trial % 2);
      test_selections(main, 2 * main.level, found);
      for (std::size_t k = 0; k < found.count; ++k) {
        ASSERT_EQ(found.regular[k] != 0, expected.regular[k] != 0) << version << ' ' << trial;
        regular += expected.regular[k];
      }
    }
  }
  EXPECT_GT(regular, 1000);
  force_vector_version(before);
}

TEST(Minors, ADeterminantOfTwoToTheSixteenthIsNotZero) {
  Flat main(8, Ko::zero);
  for (std::uint8_t k = 0; k < 8; ++k) {
    for (int copy = 0; copy < 2; ++copy) main.push({k, k, std::uint8_t((k + 1) % 8), 0});
  }
  EndSelections selections;
  selections.count = 1;
  selections.tails[0] = 0xffff;  // Four times the identity.
  test_selections(main, 16, selections);
  EXPECT_NE(selections.regular[0], 0);
}

}  // namespace
}  // namespace krajewski
