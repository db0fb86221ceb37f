// The Standard Model test of docs/models.md, as a search for the charges x.
//
// Q fixes the colour's u(1): call the factor with charge +1/6 the triplet. Then u, d, L and e fix
// x = ±1/2 on their summands C. Every other multiplet's charge is a linear form in the remaining x,
// and these must pair off among the triplets, among the doublets and among the singlets. So take a
// form that has no partner yet, and try each way to give it one. Each try is a linear equation
// that removes an unknown, so the search is at most 14 deep.
//
// Four kinds of fermion need no equation, as their charges hold no unknown. 3 ⊗ 3bar and 2 ⊗ 2 are
// real and neutral. Further (3,2) pair only with their conjugates. So does 3 ⊗ 3 = 6 + 3bar: its 6
// needs a 6bar, which brings the partner of its 3bar along.
#include "engine/models/standard_model.hpp"

#include <fmt/format.h>
#include <gmpxx.h>

#include <algorithm>
#include <cassert>

namespace krajewski {
namespace {

constexpr std::uint64_t most_pairing_steps = 20'000'000;

/// The factor on this index, and then the other.
std::array<Power, 2> starting_with(const Fermion& fermion, int index) {
  const auto [first, second] = fermion.powers;
  return first.index == index ? std::array{first, second} : std::array{second, first};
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
  return Placing{int(weak - algebra.begin()), int(colour - algebra.begin())};
}

StandardModelTest::StandardModelTest(Placing placing, std::span<const Fermion> fermions,
                                     std::span<const Mass> masses)
    : placing_(placing) {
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
  for (std::size_t k = 0; k < fermions.size(); ++k) {
    const auto [first, second] = starting_with(fermions[k], placing_.colour);
    const std::int64_t net = first.exponent * fermions[k].copies;
    if (kinds_[k] == Kind::quark_doublet) quark_doublets += net;
    if (kinds_[k] == Kind::triplet) triplets += net;
    if (kinds_[k] == Kind::two_colour && first.exponent == second.exponent) sextets += net;
  }
  if (sextets != 0 || triplets != -2 * quark_doublets) return false;

  steps_ = 0;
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
      count_step();
      if (fermions[l].copies == fermions[q].copies && fix_family(fermions, {q, u, d, l, e}) &&
          pair_the_rest(fermions)) {
        return true;
      }
    }
  }
  return false;
}

void StandardModelTest::count_step() {
  if (++steps_ > most_pairing_steps) {
    throw RunError(fmt::format("the Standard Model test needs more than its limit of {} steps",
                               most_pairing_steps));
  }
}

bool StandardModelTest::fix_family(std::span<const Fermion> fermions,
                                   const std::array<int, 5>& family) {
  family_ = family;
  twice_x_.fill(0);
  const auto fix = [&](Power power, int twice_charge) {
    int& value = twice_x_[power.index];
    if (value == 0) value = power.exponent * twice_charge;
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

bool StandardModelTest::pair_the_rest(std::span<const Fermion> fermions) {
  term_of_.fill(0);
  terms_ = 1;
  for (const Fermion& fermion : fermions) {
    for (const auto& [index, exponent] : fermion.powers) {
      const bool is_known = index == placing_.weak || index == placing_.colour || twice_x_[index];
      if (!is_known && term_of_[index] == 0) term_of_[index] = terms_++;
    }
  }
  const auto charge_of = [&](std::size_t k) {
    Charge charge = {{}, kinds_[k], fermions[k].copies};
    // An antitriplet counts as a triplet of the opposite charge that is missing.
    const int sign =
        kinds_[k] == Kind::triplet
            ? starting_with(fermions[k], placing_.colour)[0].exponent * colour_exponent_
            : 1;
    for (const auto& [index, exponent] : fermions[k].powers) {
      const int term = term_of_[index];
      charge.terms[term] += sign * exponent * (term == 0 ? twice_x_[index] : 1);
    }
    charge.weight *= sign;
    return charge;
  };

  charges_.clear();
  equations_.clear();
  for (std::size_t k = 0; k < fermions.size(); ++k) {
    if (kinds_[k] <= Kind::triplet && std::ranges::count(family_, int(k)) == 0) {
      add_charge(charge_of(k), 0);
    }
  }
  Charge equation = charge_of(family_[4]);
  equation.terms[0] -= 2;
  if (std::ranges::count(equation.terms, 0) == most_terms) return pair(0, 1);
  return pair_after(equation, 0, charges_.size(), 1);
}

// Adds to the row that starts at `begin`, and cancels what pairs whatever the unknowns are.
void StandardModelTest::add_charge(Charge charge, std::size_t begin) {
  const std::span terms(charge.terms.data(), terms_);
  if (charge.kind != Kind::triplet) {
    const auto leading = std::ranges::find_if(terms, [](std::int32_t term) { return term != 0; });
    if (leading == terms.end()) return;
    if (*leading < 0) {
      for (std::int32_t& term : terms) term = -term;
      charge.weight = -charge.weight;
    }
  }
  for (std::size_t k = begin; k < charges_.size(); ++k) {
    Charge& other = charges_[k];
    if (other.kind != charge.kind || other.terms != charge.terms) continue;
    other.weight += charge.weight;
    if (other.weight == 0) charges_.erase(charges_.begin() + std::ptrdiff_t(k));
    return;
  }
  charges_.push_back(charge);
}

bool StandardModelTest::pair(std::size_t begin, std::int64_t last_pivot) {
  const std::size_t end = charges_.size();
  // A plain number has the fewest ways to pair, and so have the triplets and doublets.
  std::size_t chosen = end;
  int best = -1;
  for (std::size_t k = begin; k < end; ++k) {
    const Charge& charge = charges_[k];
    if (charge.terms[0] == 0) continue;
    const bool is_number = std::ranges::count(charge.terms, 0) == most_terms - 1;
    const int score = 4 * int(is_number) + int(charge.kind);
    if (score > best) best = score, chosen = k;
  }
  // Without constants, x = 0 makes all neutral, and triplets and antitriplets are equally many.
  if (chosen == end) return true;

  const Charge lone = charges_[chosen];
  for (std::size_t k = begin; k < end; ++k) {
    const Charge other = charges_[k];
    const bool same_side = (other.weight > 0) == (lone.weight > 0);
    if (other.kind != lone.kind || (same_side && lone.kind == Kind::triplet)) continue;
    // With itself as the other, the equation makes it neutral.
    Charge equation = lone;
    for (int t = 0; t < terms_; ++t) equation.terms[t] += (same_side ? 1 : -1) * other.terms[t];
    if (pair_after(equation, begin, end, last_pivot)) return true;
  }
  return false;
}

// One step of Bareiss's elimination. Each term is a minor of order at most 15, of rows whose
// lengths are at most 4, and one at most 2; so it is at most 2^29.
bool StandardModelTest::pair_after(const Charge& equation, std::size_t begin, std::size_t end,
                                   std::int64_t last_pivot) {
  assert(end == charges_.size());
  int unknown = 1;
  while (unknown < terms_ && equation.terms[unknown] == 0) ++unknown;
  if (unknown == terms_) return false;
  const std::int64_t pivot = equation.terms[unknown];
  for (std::size_t k = begin; k < end; ++k) {
    count_step();
    Charge charge = charges_[k];
    const std::int64_t factor = charge.terms[unknown];
    for (int t = 0; t < terms_; ++t) {
      const std::int64_t product = pivot * charge.terms[t] - factor * equation.terms[t];
      assert(product % last_pivot == 0 && std::abs(product / last_pivot) <= 1 << 29);
      charge.terms[t] = std::int32_t(last_pivot == 1 ? product : product / last_pivot);
    }
    add_charge(charge, end);
  }
  equations_.push_back(equation);
  if (pair(end, pivot)) return true;
  equations_.pop_back();
  charges_.resize(end);
  return false;
}

Extension StandardModelTest::extension(std::span<const Fermion> fermions) const {
  // An equation holds none of the unknowns that earlier ones removed. Free ones are 0.
  std::vector<mpq_class> values(terms_);
  values[0] = 1;
  for (auto equation = equations_.rbegin(); equation != equations_.rend(); ++equation) {
    int unknown = 1;
    while (equation->terms[unknown] == 0) ++unknown;
    mpq_class sum = 0;
    for (int t = 0; t < terms_; ++t) sum += equation->terms[t] * values[t];
    values[unknown] = -sum / equation->terms[unknown];
  }
  const auto x = [&](int index) -> mpq_class {
    if (index == placing_.colour) return mpq_class(colour_exponent_) / 6;
    return (term_of_[index] != 0 ? values[term_of_[index]] : mpq_class(twice_x_[index])) / 2;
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
