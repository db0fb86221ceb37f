// Whether fermions extend the Standard Model.
#pragma once

#include "engine/models/model.hpp"

#include <span>

namespace krajewski {

/// A multiplet written as left-handed.
struct Fermion {
  std::array<Power, 2> powers;
  int copies = 1;
};

inline Fermion left_handed(Factor row, Factor column, int chirality, int copies = 1) {
  Fermion fermion = {powers_of(row, column), copies};
  for (Power& power : fermion.powers) power.exponent *= chirality;
  return fermion;
}

/// Where H and M3(C) stand, from 0. All other summands are C.
struct Placing {
  int weak = 0;
  int colour = 0;
};

/// Nothing for any other algebra.
std::optional<Placing> placing_in(const Algebra& algebra);

/// The test for one placing, one set of cells and masses, and any choice of the stars.
class StandardModelTest {
 public:
  /// Reads only the fermions' indices and copies.
  StandardModelTest(Placing placing, std::span<const Fermion> fermions,
                    std::span<const Mass> masses);

  /// The fermions must differ from the constructor's in their exponents only. Throws RunError past
  /// the work limit.
  bool passes(std::span<const Fermion> fermions);
  /// The solution that the last call of passes() found.
  Extension extension(std::span<const Fermion> fermions) const;

 private:
  /// A fermion's factors: on which of colour, weak isospin and the summands C they lie.
  enum class Kind : std::uint8_t { singlet, doublet, triplet, quark_doublet, two_weak, two_colour };

  /// Twice a charge, without the 1/6 of a triplet: a constant, then a factor for each unknown.
  static constexpr int most_terms = max_summands - 1;
  struct Charge {
    std::array<std::int32_t, most_terms> terms;
    Kind kind;
    std::int32_t weight;  ///< Copies; negative for antitriplets.
  };

  bool fix_family(std::span<const Fermion> fermions, const std::array<int, 5>& family);
  bool pair_the_rest(std::span<const Fermion> fermions);
  bool pair(std::size_t begin, std::int64_t last_pivot);
  bool pair_after(const Charge& equation, std::size_t begin, std::size_t end,
                  std::int64_t last_pivot);
  void add_charge(Charge charge, std::size_t begin);
  void count_step();

  Placing placing_;
  std::vector<Kind> kinds_;
  std::vector<std::array<int, 3>> quarks_;   ///< Q, u and d, as far as cells and masses tell.
  std::vector<std::array<int, 2>> leptons_;  ///< L and e.

  // The state of the search.
  std::array<int, 5> family_ = {};
  int colour_exponent_ = 1;                     ///< That of Q, which is the triplet.
  std::array<int, max_summands> twice_x_ = {};  ///< ±1 where the family fixes it, else 0.
  std::array<int, max_summands> term_of_ = {};  ///< From 1, for the other indices.
  int terms_ = 1;
  std::vector<Charge> charges_;  ///< A stack, with the charges of each depth in a row.
  std::vector<Charge> equations_;
  std::uint64_t steps_ = 0;
};

/// Nothing if the model does not extend the Standard Model.
std::optional<Extension> extension_of_standard_model(const Model& model);

}  // namespace krajewski
