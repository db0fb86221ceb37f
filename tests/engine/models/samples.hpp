// Models for tests: the well-known ones, and seeded random ones.
#pragma once

#include <krajewski/models.hpp>

#include <algorithm>
#include <ostream>
#include <random>

namespace krajewski {

inline std::ostream& operator<<(std::ostream& out, const Model& model) {
  return out << to_string(model);
}

namespace testing_support {

inline constexpr const char* papers_model =
    "C+H+M3(C): L+(1,2) e-(1,1*) Q+(3*,2) u-(3*,1) d-(3*,1*); L--e Q--u Q--d";
inline constexpr const char* todays_model =
    "C+H+M3(C) ko6: L+(2,1)x3 nu-(1,1)x3 e-(1*,1)x3 Q+(2,3)x3 u-(1,3)x3 d-(1*,3)x3; "
    "L--nu L--e Q--u Q--d nu--~nu";

inline int below(std::mt19937_64& random, std::size_t bound) {
  return int(random() % bound);
}

/// Its masses obey the chiralities, and nothing else.
inline Model random_model(std::mt19937_64& random, int most_multiplets) {
  const Algebra summands = parse_algebra("R+C+C+C+M2(R)+M2(C)+H+M3(C)+M3(C)");
  Algebra algebra(1 + below(random, 3));
  for (Summand& summand : algebra) summand = summands[below(random, summands.size())];
  const Ko ko = below(random, 2) == 0 ? Ko::zero : Ko::six;
  const auto factor = [&] {
    return Factor{1 + below(random, algebra.size()), below(random, 2) == 0};
  };
  std::vector<Multiplet> multiplets;
  for (int k = below(random, most_multiplets); k >= 0; --k) {
    multiplets.push_back({"x" + std::to_string(k), 1 - 2 * below(random, 2), factor(), factor(),
                          1 + below(random, 4) / 3});
  }
  std::vector<Mass> masses;
  for (int a = 0; a < std::ssize(multiplets); ++a) {
    for (int b = 0; b <= a; ++b) {
      const bool majorana = multiplets[a].chirality == multiplets[b].chirality;
      if ((!majorana || ko == Ko::six) && below(random, 2) == 0) masses.push_back({a, b, majorana});
    }
  }
  return Model(algebra, ko, multiplets, masses);
}

}  // namespace testing_support
}  // namespace krajewski
