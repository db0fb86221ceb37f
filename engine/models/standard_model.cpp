// The Standard Model test of docs/models.md, as a search for the charges x.
//
// Q fixes the colour's u(1): call the factor with charge +1/6 the triplet. Then u, d, L and e fix
// x = ±1/2 on their summands C. Every other multiplet's charge is a linear form in the remaining x,
// and these must pair off among the triplets, among the doublets and among the singlets.
//
// Four kinds of fermion need no equation, as their charges hold no unknown. 3 ⊗ 3bar and 2 ⊗ 2 are
// real and neutral. Further (3,2) pair only with their conjugates. So does 3 ⊗ 3 = 6 + 3bar: its 6
// needs a 6bar, which brings the partner of its 3bar along.
#include "engine/models/standard_model.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace krajewski {
namespace {

constexpr std::int64_t most_pairing_steps = 5'000'000;

/// The factor on this index, and then the other.
std::array<Power, 2> starting_with(const Fermion& fermion, int index) {
  const auto [first, second] = fermion.powers;
  return first.index == index ? std::array{first, second} : std::array{second, first};
}

[[noreturn]] void give_up() {
  throw RunError(fmt::format("the Standard Model test needs more than its limit of {} steps",
                             most_pairing_steps));
}

int factors_on(const Fermion& fermion, int index) {
  return int(fermion.powers[0].index == index) + int(fermion.powers[1].index == index);
}

}  // namespace

std::optional<Placing> placing_in(const Algebra& algebra) {
  const auto weak = std::ranges::find(algebra, Summand{Field::quaternion, 1});
  const auto colour = std::ranges::find(algebra, Summand{Field::complex, 3});
  if (weak == algebra.end() || colour == algebra.end() ||
      std::ranges::count(algebra, Summand{Field::complex, 1}) + 2 != std::ssize(algebra)) {
    return std::nullopt;
  }
  return Placing{int(weak - algebra.begin()), int(colour - algebra.begin()), int(algebra.size())};
}

StandardModelTest::StandardModelTest(Placing placing, std::span<const Fermion> fermions,
                                     std::span<const Mass> masses)
    : placing_(placing),
      word_pairing_(SmallForms<std::int64_t>(placing.summands - 1)),
      double_word_pairing_(SmallForms<DoubleWord>(placing.summands - 1)) {
  using enum Kind;
  std::int64_t doublets = 0;
  kinds_.reserve(fermions.size());
  for (const Fermion& fermion : fermions) {
    const int weak = factors_on(fermion, placing.weak);
    const int colour = factors_on(fermion, placing.colour);
    kinds_.push_back(weak == 2 ? two_weak
                     : colour == 2
                         ? two_colour
                         : std::array{singlet, doublet, triplet, quark_doublet}[weak + 2 * colour]);
    if (colour > 0) coloured_.push_back(int(kinds_.size()) - 1);
    if (kinds_.back() == doublet) doublets += fermion.copies;
  }

  std::vector<std::array<int, 2>> quark_masses;
  for (const Mass& mass : masses) {
    for (const auto& [left, right] : {std::array{mass.from, mass.to}, {mass.to, mass.from}}) {
      if (fermions[left].copies != fermions[right].copies) continue;
      // Charged doublets pair with their conjugates, and neutral ones with each other.
      const bool rest_is_even = (doublets - fermions[left].copies) % 2 == 0;
      if (kinds_[left] == doublet && kinds_[right] == singlet && rest_is_even) {
        leptons_.push_back({left, right});
      }
      if (kinds_[left] == quark_doublet && kinds_[right] == triplet) {
        quark_masses.push_back({left, right});
      }
    }
  }
  for (const auto& [q, u] : quark_masses) {
    for (const auto& [other_q, d] : quark_masses) {
      if (q == other_q && u != d) quarks_.push_back({q, u, d});
    }
  }
}

bool StandardModelTest::passes(std::span<const Fermion> fermions) {
  // Triplets less antitriplets, for each kind. The family has 1 and -2, and the rest must have 0.
  std::int64_t quark_doublets = 0;
  std::int64_t triplets = 0;
  std::int64_t sextets = 0;
  for (const int k : coloured_) {
    const auto [first, second] = starting_with(fermions[k], placing_.colour);
    const std::int64_t net = first.exponent * fermions[k].copies;
    if (kinds_[k] == Kind::quark_doublet) quark_doublets += net;
    if (kinds_[k] == Kind::triplet) triplets += net;
    if (kinds_[k] == Kind::two_colour && first.exponent == second.exponent) sextets += net;
  }
  if (sextets != 0 || triplets != -2 * quark_doublets) return false;

  steps_left_ = most_pairing_steps;
  for (const auto& [q, u, d] : quarks_) {
    const auto colour_of = [&](int k) {
      return starting_with(fermions[k], placing_.colour)[0].exponent;
    };
    colour_exponent_ = colour_of(q);
    if (quark_doublets != colour_exponent_ * fermions[q].copies ||
        colour_of(u) == colour_exponent_ || colour_of(d) == colour_exponent_) {
      continue;
    }
    for (const auto& [l, e] : leptons_) {
      if (--steps_left_ < 0) give_up();
      if (fermions[l].copies == fermions[q].copies && fix_family(fermions, {q, u, d, l, e}) &&
          pair_the_rest(fermions)) {
        return true;
      }
    }
  }
  return false;
}

bool StandardModelTest::fix_family(std::span<const Fermion> fermions,
                                   const std::array<int, 5>& family) {
  family_ = family;
  twice_x_.fill(0);
  const auto fix = [&](Power power, int twice_charge) {
    std::int8_t& value = twice_x_[power.index];
    if (value == 0) value = std::int8_t(power.exponent * twice_charge);
    return value == power.exponent * twice_charge;
  };
  const auto [q, u, d, l, e] = family;
  // -2/3 = -1/6 - 1/2, and 1/3 = -1/6 + 1/2.
  if (!fix(starting_with(fermions[u], placing_.colour)[1], -1) ||
      !fix(starting_with(fermions[d], placing_.colour)[1], 1) ||
      !fix(starting_with(fermions[l], placing_.weak)[1], -1)) {
    return false;
  }
  // A mass that breaks first order leaves e's summands free, so e's charge is an equation.
  const auto [first, second] = fermions[e].powers;
  if (twice_x_[first.index] == 0 || twice_x_[second.index] == 0) return true;
  return first.exponent * twice_x_[first.index] + second.exponent * twice_x_[second.index] == 2;
}

// A form is twice a charge, without the 1/6 of a triplet.
template <class Forms>
Paired StandardModelTest::pair_with(Pairing<Forms>& pairing, std::span<const Fermion> fermions) {
  using Form = typename Forms::Form;
  const auto form_of = [&](const Fermion& fermion) {
    Form form = 0;
    for (const auto& [index, exponent] : fermion.powers) {
      if (index == placing_.weak || index == placing_.colour) continue;
      const Form x =
          twice_x_[index] != 0 ? Form(int{twice_x_[index]}) : pairing.forms().unit(term_of(index));
      form = exponent > 0 ? form + x : form - x;
    }
    return form;
  };
  pairing.clear();
  for (int k = 0; k < std::ssize(fermions); ++k) {
    if (kinds_[k] > Kind::triplet || std::ranges::find(family_, k) != family_.end()) continue;
    // An antitriplet counts as a triplet of the opposite charge that is missing.
    const bool is_antitriplet =
        kinds_[k] == Kind::triplet &&
        starting_with(fermions[k], placing_.colour)[0].exponent != colour_exponent_;
    const Form form = form_of(fermions[k]);
    pairing.add(Sector(kinds_[k]), is_antitriplet ? -form : form,
                is_antitriplet ? -fermions[k].copies : fermions[k].copies);
  }
  return pairing.solve(form_of(fermions[family_[4]]) - 2, steps_left_);
}

bool StandardModelTest::pair_the_rest(std::span<const Fermion> fermions) {
  Paired result = Paired::undecided;
  const auto try_with = [&](Width width, auto& pairing) {
    if (result == Paired::undecided) width_ = width, result = pair_with(pairing, fermions);
  };
  if (use_small_forms && placing_.summands - 1 <= SmallForms<std::int64_t>::most_terms) {
    try_with(Width::word, word_pairing_);
  }
  if (use_small_forms) try_with(Width::double_word, double_word_pairing_);
  try_with(Width::any, any_pairing_);
  if (result == Paired::undecided) give_up();
  return result == Paired::yes;
}

Extension StandardModelTest::extension(std::span<const Fermion> fermions) const {
  const int terms = placing_.summands - 1;
  const std::vector<mpq_class> values = width_ == Width::word ? word_pairing_.solution(terms)
                                        : width_ == Width::double_word
                                            ? double_word_pairing_.solution(terms)
                                            : any_pairing_.solution(terms);
  const auto x = [&](int index) -> mpq_class {
    if (index == placing_.weak) return 0;
    if (index == placing_.colour) return mpq_class(colour_exponent_) / 6;
    return (twice_x_[index] != 0 ? mpq_class(int{twice_x_[index]}) : values[term_of(index)]) / 2;
  };

  const auto described = [&](int k) {
    const auto [first, second] = starting_with(fermions[k], placing_.colour);
    const bool is_triplet = first.exponent == colour_exponent_;
    const std::array colours = {"1", is_triplet ? "3" : "3bar",
                                first.exponent != second.exponent ? "8+1"
                                : is_triplet                      ? "6+3bar"
                                                                  : "6bar+3"};
    const mpq_class charge = first.exponent * x(first.index) + second.exponent * x(second.index);
    return StandardFermion{k, colours[factors_on(fermions[k], placing_.colour)],
                           std::array{"1", "2", "3+1"}[factors_on(fermions[k], placing_.weak)],
                           charge.get_str()};
  };
  Extension found;
  for (const int k : family_) found.family.push_back(described(k));
  for (int k = 0; k < std::ssize(fermions); ++k) {
    if (std::ranges::count(family_, k) == 0) found.further.push_back(described(k));
  }
  return found;
}

std::optional<Extension> extension_of_standard_model(const Model& model) {
  const auto placing = placing_in(model.algebra());
  if (!placing) return std::nullopt;
  std::vector<Fermion> fermions;
  fermions.reserve(model.multiplets().size());
  for (const Multiplet& m : model.multiplets()) {
    fermions.push_back(left_handed(m.row, m.column, m.chirality, m.copies));
  }
  StandardModelTest test(*placing, fermions, model.masses());
  if (!test.passes(fermions)) return std::nullopt;
  return test.extension(fermions);
}

}  // namespace krajewski
