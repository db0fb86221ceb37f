// The default: cheap invariants settle what they can, nauty the rest. Which way a diagram takes
// depends on its class alone, and each way ends in a code of that class, so the ways cannot clash.
#include "canon/classes/colouring.hpp"
#include "canon/strategies/nauty.hpp"

#include <bit>
#include <cstdlib>

namespace krajewski {
namespace {

/// Ties that allow no more permutations than this are tried out; nauty would take longer.
constexpr std::uint64_t most_orderings = 12;

/// Counts at each index, split into what reversal keeps and what it negates.
struct Degrees {
  explicit Degrees(const Flat& flat) {
    for (const FlatArrow a : flat.arrows()) {
      const std::int64_t sign = a.has(FlatArrow::enters) ? -1 : 1;
      const std::int64_t diagonal = int(a.row == a.near) - int(a.row == a.far);
      even[a.row] += 1 + (diagonal != 0 ? 1 << 8 : 0);
      even[a.near] += 1 << 16;
      even[a.far] += 1 << 16;
      odd[a.row] += sign * diagonal * (1 << 8);
      odd[a.near] += sign;
      odd[a.far] -= sign;
    }
  }

  /// A number that reversal negates and permutations keep.
  std::int64_t bias(int size) const {
    std::int64_t sum = 0;
    for (int k = 0; k < size; ++k) {
      sum += odd[k] * std::int64_t(scramble(even[k] + (std::abs(odd[k]) << 32)) >> 32);
    }
    return sum;
  }

  Colouring colouring(const Flat& flat, bool reverse) const {
    Colouring::Weights weights;
    for (int k = 0; k < flat.size; ++k) {
      weights[k] = std::uint64_t(even[k] << 32) + std::uint64_t((reverse ? -odd[k] : odd[k]) * 16);
    }
    Colouring result(flat, reverse);
    result.split(weights);
    result.refine(flat);
    return result;
  }

  std::array<std::int64_t, max_body> even{};
  std::array<std::int64_t, max_body> odd{};
};

/// Keeps the least code over all ways to break the ties. The automorphisms permute those ways
/// freely, so the diagram is rigid if the least code comes up once.
void break_ties(const Flat& flat, const Colouring& colouring, Canonical& least) {
  if (colouring.is_discrete()) {
    const Code code = encode(flat, colouring.relabelling());
    const auto order = code <=> least.code;
    if (order < 0) least = {code, true};
    if (order == 0) least.rigid = false;
    return;
  }
  for (unsigned rest = colouring.first_tie(); rest != 0; rest &= rest - 1) {
    Colouring child = colouring;
    child.single_out(std::countr_zero(rest));
    child.refine(flat);
    break_ties(flat, child, least);
  }
}

Canonical refined_code(const Flat& flat, StrategyTally& tally) {
  const Degrees degrees(flat);
  const std::int64_t bias = degrees.bias(flat.size);
  const Colouring colouring = degrees.colouring(flat, bias < 0);
  if (bias != 0 && colouring.is_discrete()) return {encode(flat, colouring.relabelling()), true};

  const Colouring other = bias != 0 ? colouring : degrees.colouring(flat, true);
  if (std::max(colouring.orderings(), other.orderings()) > most_orderings) {
    return nauty_code(flat, tally);
  }
  Canonical least{{max_arrows + 1, {}}, false};  // Above every code.
  break_ties(flat, colouring, least);
  if (bias == 0) break_ties(flat, other, least);
  return least;
}

}  // namespace

Strategy refine_strategy() {
  return {.name = "refine", .canonical = refined_code};
}

}  // namespace krajewski
