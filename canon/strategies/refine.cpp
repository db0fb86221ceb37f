// The default strategy: cheap invariants settle what they can, nauty the rest. Which way a diagram
// takes depends on its class alone, and each way ends in a code of that class, so the ways cannot
// clash. The normal form would serve too, but it refines twice and cannot start from the degrees:
// the benchmarks `forms/*/refine` and `normal_form` show the difference.
#include "canon/classes/colouring.hpp"
#include "canon/strategies/graph.hpp"

#include <bit>
#include <cstring>

namespace krajewski {
namespace {

/// The cheapest invariants of the indices: what kinds of arrow use each as row, centre or far end.
/// Each index has a lane, in the compiler's own vectors of the width that every 64-bit processor
/// has: for so little work, a call through Highway's choice at run time would not be inlined.
/// Lanes wrap around: that may hide a difference, but never invents one.
class Degrees {
 public:
  explicit Degrees(const Flat& flat);

  /// Reversal negates it, and permutations keep it.
  int bias() const { return bias_; }
  Colouring::Weights weights(bool reverse) const;

  /// If the bias is not 0 and all indices differ, finds the relabelling that makes the bias
  /// positive and sorts the indices.
  bool find_order(Relabelling& relabelling) const;

  using Lanes [[gnu::vector_size(16)]] = std::uint16_t;

 private:
  static constexpr int lanes = 8;

  template <int Vectors>
  void gather(const Flat& flat);

  int size_;
  int bias_ = 0;
  std::array<std::array<Lanes, max_body / lanes>, 2> degrees_{};  ///< As it is, and reversed.
};

using Lanes = Degrees::Lanes;
using SignedLanes [[gnu::vector_size(16)]] = std::int16_t;
using Bytes [[gnu::vector_size(8)]] = std::uint8_t;

constexpr Lanes first_indices{0, 1, 2, 3, 4, 5, 6, 7};

Lanes all(unsigned value) {
  return Lanes{} + std::uint16_t(value);
}

/// Modulo 2^16.
unsigned sum_of(Lanes values) {
  values += __builtin_shufflevector(values, values, 4, 5, 6, 7, 0, 1, 2, 3);
  values += __builtin_shufflevector(values, values, 2, 3, 0, 1, 6, 7, 4, 5);
  return std::uint16_t(values[0] + values[1]);
}

/// The bits of an arrow's kind.
enum Kind : std::uint8_t { enters = 1, in_star = 2, near_on_diagonal = 4, far_on_diagonal = 8 };

/// What an arrow adds at its row, its centre and its far end, the same in all lanes.
using Shares = std::array<Lanes, 3>;

constexpr auto shares = [] {
  std::array<Shares, 16> table{};
  for (unsigned kind = 0; kind < table.size(); ++kind) {
    // A single arrow is the same from either end.
    const bool turn = (kind & (enters | in_star)) == enters;
    const unsigned plain =
        turn ? (kind & near_on_diagonal) << 1 | (kind & far_on_diagonal) >> 1 : kind;
    for (unsigned role = 0; role < 3; ++role) {
      const auto share =
          std::uint16_t(scramble(4 * plain + (turn && role > 0 ? 3 - role : role)) >> 48);
      table[kind][role] = Lanes{share, share, share, share, share, share, share, share};
    }
  }
  return table;
}();

/// For each index, all bits of its lane.
constexpr auto lane_of = [] {
  std::array<std::array<Lanes, 2>, max_body> table{};
  for (int index = 0; index < max_body; ++index) {
    const auto bits = [&](int lane) { return std::uint16_t(lane == index % 8 ? 0xffff : 0); };
    table[index][index / 8] =
        Lanes{bits(0), bits(1), bits(2), bits(3), bits(4), bits(5), bits(6), bits(7)};
  }
  return table;
}();

Degrees::Degrees(const Flat& flat) : size_(flat.size) {
  if (size_ <= lanes) {
    gather<1>(flat);
  } else {
    gather<2>(flat);
  }
}

template <int Vectors>
void Degrees::gather(const Flat& flat) {
  std::array<std::array<Lanes, Vectors>, 2> sums{};
  unsigned next_flags = 0;
  for (int k = flat.level - 1; k >= 0; --k) {
    const FlatArrow a = flat.slots[k];
    static_assert(int{enters} == FlatArrow::enters && int{in_star} == FlatArrow::joined);
    const unsigned kind = (a.flags & enters) | ((a.flags | next_flags) & in_star) |
                          unsigned(a.row == a.near) * near_on_diagonal |
                          unsigned(a.row == a.far) * far_on_diagonal;
    next_flags = a.flags;
    for (const unsigned reverse : {0U, 1U}) {
      const Shares& share = shares[kind ^ reverse * enters];
      for (int v = 0; v < Vectors; ++v) {
        sums[reverse][v] += (lane_of[a.row][v] & share[0]) + (lane_of[a.near][v] & share[1]) +
                            (lane_of[a.far][v] & share[2]);
      }
    }
  }
  std::array<Lanes, 2> mixed{};
  for (const int reverse : {0, 1}) {
    for (int v = 0; v < Vectors; ++v) {
      const Lanes sum = degrees_[reverse][v] = sums[reverse][v];
      mixed[reverse] += sum * (sum >> 7 | 1);
    }
  }
  bias_ = int(sum_of(mixed[0])) - int(sum_of(mixed[1]));
}

Colouring::Weights Degrees::weights(bool reverse) const {
  Colouring::Weights result;
  for (int k = 0; k < size_; ++k)
    result[k] = std::uint64_t{degrees_[reverse][k / lanes][k % lanes]} << 4;
  return result;
}

bool Degrees::find_order(Relabelling& relabelling) const {
  relabelling.reverse = bias_ < 0;
  const auto& degrees = degrees_[relabelling.reverse];
  unsigned total = 0;
  for (int v = 0; v * lanes < size_; ++v) {
    SignedLanes below{};
    for (int k = 0; k < size_; ++k) {
      below -= SignedLanes(all(degrees[k / lanes][k % lanes])) < SignedLanes(degrees[v]);
    }
    const Lanes ranks =
        Lanes(below & (SignedLanes(first_indices) < std::int16_t(size_ - v * lanes)));
    const Bytes image = __builtin_convertvector(ranks, Bytes);
    std::memcpy(&relabelling.image[std::size_t(v) * lanes], &image, sizeof image);
    total += sum_of(ranks);
  }
  // Each pair of different degrees adds one to the ranks.
  return bias_ != 0 && int(total) == size_ * (size_ - 1) / 2;
}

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
