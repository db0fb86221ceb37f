// The reference: the least code under all relabellings.
#include "canon/strategies/every_relabelling.hpp"
#include "canon/strategies/strategy.hpp"

namespace krajewski {
namespace {

Canonical least_code(const Flat& flat, StrategyTally& /*tally*/) {
  Code least = encode(flat, Relabelling::identity());
  any_relabelling(flat.size, [&](const Relabelling& relabelling) {
    least = std::min(least, encode(flat, relabelling));
    return false;
  });
  return {least, false};
}

}  // namespace

Strategy brute_strategy() {
  return {.name = "brute", .largest_body = largest_body_to_permute, .canonical = least_code};
}

}  // namespace krajewski
