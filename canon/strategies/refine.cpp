// The default: cheap invariants settle what they can, nauty the rest. Which way a diagram takes
// depends on its class alone, and each way ends in a code of that class, so the ways cannot clash.
#include "canon/classes/colouring.hpp"
#include "canon/strategies/degrees.hpp"
#include "canon/strategies/graph.hpp"

#include <bit>

namespace krajewski {
namespace {

/// Ties that allow no more permutations than this are tried out; nauty would take longer.
constexpr std::uint64_t most_orderings = 12;

/// Keeps the least code over all ways to break the ties. The automorphisms permute those ways
/// freely, so the diagram is rigid if the least code comes up once.
void break_ties(const Flat& flat, const Colouring& colouring, Canonical& least) {
  if (colouring.is_discrete()) {
    const Code code = encode(flat, colouring.relabelling());
    const auto order = code <=> least.code;
    if (std::is_lt(order)) least = {code, true};
    if (std::is_eq(order)) least.rigid = false;
    return;
  }
  for (unsigned rest = colouring.first_tie(); rest != 0; rest &= rest - 1) {
    Colouring child = colouring;
    child.single_out(std::countr_zero(rest));
    child.refine(flat);
    break_ties(flat, child, least);
  }
}

Canonical settle_ties(const Flat& flat, const Degrees& degrees, StrategyTally& tally) {
  const auto refined = [&](bool reverse) {
    Colouring colouring(flat, reverse);
    colouring.split(degrees.weights(reverse));
    colouring.refine(flat);
    return colouring;
  };
  const Colouring colouring = refined(degrees.bias() < 0);
  const Colouring other = degrees.bias() != 0 ? colouring : refined(true);
  if (std::max(colouring.orderings(), other.orderings()) > most_orderings) {
    return nauty_code(flat, tally);
  }
  Canonical least{{max_arrows + 1, {}}, false};  // Above every code.
  break_ties(flat, colouring, least);
  if (degrees.bias() == 0) break_ties(flat, other, least);
  return least;
}

Canonical refined_code(const Flat& flat, StrategyTally& tally) {
  const Degrees degrees(flat);
  Relabelling relabelling;
  if (degrees.find_order(relabelling)) return {encode(flat, relabelling), true};
  return settle_ties(flat, degrees, tally);
}

}  // namespace

Strategy refine_strategy() {
  return {.name = "refine", .canonical = refined_code};
}

}  // namespace krajewski
