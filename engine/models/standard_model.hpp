// Whether fermions extend the Standard Model.
#pragma once

#include "engine/models/model.hpp"
#include "engine/models/pairing.hpp"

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
  int summands = 0;
};

/// Nothing for any other algebra.
std::optional<Placing> placing_in(const Algebra& algebra);

/// The test for one placing, one set of cells and masses, and any choice of the asterisks.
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

  /// Off, the plain reference runs in place of the forms in machine words.
  bool use_small_forms = true;

 private:
  /// On which of colour, weak isospin and the summands C a fermion's factors lie. The first three
  /// are the sectors.
  enum class Kind : std::uint8_t { singlet, doublet, triplet, quark_doublet, two_weak, two_colour };

  bool fix_family(std::span<const Fermion> fermions, const std::array<int, 5>& family);
  bool pair_the_rest(std::span<const Fermion> fermions);
  template <class Forms>
  Paired pair_with(Pairing<Forms>& pairing, std::span<const Fermion> fermions);
  /// The constant is term 0, and the summands C follow.
  int term_of(int index) const {
    return 1 + index - int(index > placing_.weak) - int(index > placing_.colour);
  }

  Placing placing_;
  std::vector<Kind> kinds_;
  std::vector<int> coloured_;
  std::vector<std::array<int, 3>> quarks_;   ///< Q, u and d, as far as cells and masses tell.
  std::vector<std::array<int, 2>> leptons_;  ///< L and e.

  // The state of the search.
  std::array<int, 5> family_ = {};
  int colour_exponent_ = 1;                             ///< That of Q, which is the triplet.
  std::array<std::int8_t, max_summands> twice_x_ = {};  ///< ±1 where the family fixes it, else 0.
  // Each takes over where the one before is too narrow.
  __extension__ using DoubleWord = __int128;
  Pairing<SmallForms<std::int64_t>> word_pairing_;
  Pairing<SmallForms<DoubleWord>> double_word_pairing_;
  Pairing<AnyForms> any_pairing_;
  enum class Width : std::uint8_t { word, double_word, any } width_ = Width::any;
  std::int64_t steps_left_ = 0;
};

/// Nothing if the model does not extend the Standard Model.
std::optional<Extension> extension_of_standard_model(const Model& model);

}  // namespace krajewski
