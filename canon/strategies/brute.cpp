// The reference: the least code under all relabellings.
#include "canon/strategies/every_relabelling.hpp"
#include "canon/strategies/strategy.hpp"

#include <bit>

namespace krajewski {
namespace {

Canonical least_code(const Flat& flat, StrategyTally& /*tally*/) {
  Code least = encode(flat, Relabelling::identity());
  std::uint64_t automorphisms = 0;  // As many as there are ways to the least code.
  any_relabelling(flat.size, [&](const Relabelling& relabelling) {
    const Code code = encode(flat, relabelling);
    const auto order = code <=> least;
    if (std::is_eq(order)) ++automorphisms;
    if (std::is_lt(order)) {
      least = code;
      automorphisms = 1;
    }
    return false;
  });
  const int untouched = flat.size - std::popcount(touched_indices(flat));
  for (int k = 2; k <= untouched; ++k) automorphisms /= k;
  return {least, automorphisms == 1};
}

}  // namespace

Strategy brute_strategy() {
  return {.name = "brute", .largest_body = largest_body_to_permute, .canonical = least_code};
}

}  // namespace krajewski
