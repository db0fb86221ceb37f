// RapidCheck inside GoogleTest. The seed is fixed by RC_PARAMS in tests/CMakeLists.txt.
#pragma once

#include "tests/support/samples.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace krajewski::testing_support {

/// Checks property(diagram, random) on random diagrams. A failure shrinks in body and level.
template <class Property>
void for_random_diagrams(int largest_body, int highest_level, Property property) {
  EXPECT_TRUE(rc::check([&] {
    const int size = *rc::gen::inRange(2, largest_body + 1);
    const Ko ko = size > 2 && *rc::gen::inRange(0, 3) == 1 ? Ko::six : Ko::zero;
    const int level = *rc::gen::resize(100, rc::gen::inRange(0, highest_level + 1));
    std::mt19937_64 random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint32_t>()));
    const Diagram diagram = random_diagram(random, size, ko, level);
    RC_LOG() << diagram << '\n';
    property(diagram, random);
  }));
}

}  // namespace krajewski::testing_support
