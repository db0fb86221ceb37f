// Inputs for the tests of the search's parts.
#pragma once

#include "engine/search/nodes/partial.hpp"
#include "engine/simd/dispatch.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski::search {

/// Calls test(partial, random) on seeded random diagrams of all bodies that can be searched, with
/// about as many arrows as make a matrix non-singular.
template <class Test>
void for_random_partials(int count, Test test) {
  std::mt19937_64 random(2005);
  for (int k = 0; k < count; ++k) {
    const Ko ko = k % 3 == 0 ? Ko::six : Ko::zero;
    const int size = ko == Ko::six ? 4 + 2 * int(random() % 7) : 2 + int(random() % 10);
    const int level = std::min(size / 2 + int(random() % (size + 1)), Piece::gone - 1);
    const Diagram diagram = testing_support::random_diagram(random, size, ko, level);
    SCOPED_TRACE(to_string(diagram));
    test(Partial(flatten(diagram)), random);
  }
}

/// Calls test() once under each version of the vector code, the scalar reference first.
template <class Test>
void for_each_vector_version(Test test) {
  const std::string before = vector_version();
  for (const std::string& version : vector_versions()) {
    SCOPED_TRACE(version);
    force_vector_version(version);
    test();
  }
  force_vector_version(before);
}

inline Diagram diagram_of(const Partial& partial) {
  return unflatten(partial.flat());
}

inline bool is_regular(const Partial& partial) {
  return determinant(multiplicity_matrix(diagram_of(partial))) != 0;
}

}  // namespace krajewski::search
