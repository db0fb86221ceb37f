// Whether unknowns can be chosen so that charges, which are linear forms in them, pair off.
//
// Take a form that has no partner yet, and try each way to give it one. Each try is a linear
// equation, which removes an unknown from all forms and scales them alike. So the search is no
// deeper than there are unknowns.
//
// A small form is one integer whose signed digits are its terms, the constant lowest (Kronecker's
// substitution). Adding, scaling and comparing forms are then single operations.
#pragma once

#include <krajewski/diagram.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <vector>

namespace krajewski {

/// Forms in a machine word, less four bits for a step's products. With digits of 2b bits, the terms
/// stay within ±2^(b-1). A step then gives terms within half a digit's range, so fits() cannot take
/// a large one for a small one.
template <class Word>
class SmallForms {
 public:
  using Form = Word;
  static constexpr int form_bits = 8 * sizeof(Word) - 4;
  static constexpr int most_terms = form_bits / 8;

  /// With more than most_terms it must not be used.
  explicit SmallForms(int terms) {
    terms = std::min(terms, most_terms);
    bits_ = std::min(form_bits / terms, 30);
    limit_ = 1 << (bits_ / 2 - 1);
    for (int t = 0; t < terms; ++t) ones_ += unit(t);
    bias_ = limit_ * ones_;
  }

  Form unit(int term) const { return Form{1} << (bits_ * term); }
  int term(Form form, int term) const {
    return int((form + bias_) >> (bits_ * term) & ((1 << bits_) - 1)) - limit_;
  }
  bool fits(Form form) const { return ((form + bias_) & ~(2 * bias_ - ones_)) == 0; }
  /// Halving the equations keeps the terms small, and spares Bareiss's division.
  Form simplified(Form equation) const {
    while (((equation + bias_) & ones_) == 0) equation >>= 1;
    return equation;
  }
  static Form shrunk(Form form, int /*last_pivot*/) { return form; }

 private:
  int bits_;
  int limit_;
  Form ones_ = 0;
  Form bias_;
};

/// The reference, and for the rest: the terms side by side. In Bareiss's elimination a term is a
/// minor of order at most 15, of rows of length at most 4, so it is at most 2^30.
struct AnyForms {
  struct Form {
    Form(int constant = 0) : terms{constant} {}

    friend Form operator*(int factor, Form form) {
      for (std::int64_t& term : form.terms) term *= factor;
      return form;
    }
    friend Form operator+(Form a, const Form& b) {
      for (std::size_t t = 0; t < a.terms.size(); ++t) a.terms[t] += b.terms[t];
      return a;
    }
    friend Form operator-(const Form& form) { return -1 * form; }
    friend Form operator-(const Form& a, const Form& b) { return a + -b; }
    friend auto operator<=>(const Form&, const Form&) = default;

    std::array<std::int64_t, max_body - 1> terms;
  };

  static Form unit(int term) {
    Form form;
    form.terms[term] = 1;
    return form;
  }
  static int term(const Form& form, int term) { return int(form.terms[term]); }
  static bool fits(const Form& /*form*/) { return true; }
  static Form simplified(const Form& equation) { return equation; }
  static Form shrunk(Form form, int last_pivot) {
    for (std::int64_t& term : form.terms) {
      assert(term % last_pivot == 0 && std::abs(term / last_pivot) <= 1 << 30);
      if (term != 0) term /= last_pivot;
    }
    return form;
  }
};

enum class Sector : std::uint8_t { singlet, doublet, triplet };

/// `undecided`: a term has outgrown the forms, or the steps have run out.
enum class Paired : std::uint8_t { no, yes, undecided };

/// A singlet or doublet pairs with one of the opposite charge, and needs no partner if it is
/// neutral. A triplet pairs with one of the same charge and the opposite weight.
template <class Forms>
class Pairing {
 public:
  using Form = typename Forms::Form;

  explicit Pairing(Forms forms = {}) : forms_(forms) {}

  const Forms& forms() const { return forms_; }
  void clear() { charges_.clear(), equations_.clear(); }
  /// The triplets' weights must add up to 0.
  void add(Sector sector, const Form& form, int weight) { add({form, weight, sector}, 0); }

  /// Pairs all that was added, under the further condition that `equation` is 0.
  Paired solve(const Form& equation, std::int64_t& steps_left) {
    steps_left_ = &steps_left;
    return equation == 0 ? pair(0, 1) : pair_after(equation, 0, 1);
  }

  /// After `yes`: 1, and then the unknowns. Those that no equation needed are 0.
  std::vector<mpq_class> solution(int terms) const {
    std::vector<mpq_class> values(terms);
    values[0] = 1;
    // An equation holds none of the unknowns that earlier ones removed.
    for (auto equation = equations_.rbegin(); equation != equations_.rend(); ++equation) {
      mpq_class sum = 0;
      for (int t = 0; t < terms; ++t) sum += forms_.term(*equation, t) * values[t];
      const int unknown = first_unknown(*equation);
      values[unknown] = -sum / forms_.term(*equation, unknown);
    }
    return values;
  }

 private:
  struct Charge {
    Form form;
    int weight;
    Sector sector;
  };

  bool is_number(const Form& form) const { return form == forms_.term(form, 0); }
  int first_unknown(const Form& form) const {
    assert(!is_number(form));
    int unknown = 1;
    while (forms_.term(form, unknown) == 0) ++unknown;
    return unknown;
  }

  // Adds to the row that starts at `begin`, and cancels what pairs whatever the unknowns are.
  void add(Charge charge, std::size_t begin) {
    if (charge.sector != Sector::triplet) {
      if (charge.form == 0) return;
      if (charge.form < Form(0)) charge.form = -charge.form, charge.weight = -charge.weight;
    }
    for (std::size_t k = begin; k < charges_.size(); ++k) {
      Charge& other = charges_[k];
      if (other.form != charge.form || other.sector != charge.sector) continue;
      other.weight += charge.weight;
      if (other.weight == 0) other = charges_.back(), charges_.pop_back();
      return;
    }
    charges_.push_back(charge);
  }

  Paired pair(std::size_t begin, int last_pivot) {
    const std::size_t end = charges_.size();
    // Plain numbers have the fewest ways to pair, and triplets and doublets are few.
    std::size_t chosen = end;
    int best = -1;
    for (std::size_t k = begin; k < end; ++k) {
      const int constant = forms_.term(charges_[k].form, 0);
      const int score = 4 * int(charges_[k].form == constant) + int(charges_[k].sector);
      if (constant != 0 && score > best) best = score, chosen = k;
    }
    // Without constants, zeros make all neutral.
    if (chosen == end) return Paired::yes;

    const Charge lone = charges_[chosen];
    for (std::size_t k = begin; k < end; ++k) {
      const Charge& other = charges_[k];
      const bool same_side = (other.weight > 0) == (lone.weight > 0);
      if (other.sector != lone.sector || (same_side && lone.sector == Sector::triplet)) continue;
      // With itself as the other, the equation makes it neutral.
      const Form equation = same_side ? lone.form + other.form : lone.form - other.form;
      const Paired result = pair_after(equation, begin, last_pivot);
      if (result != Paired::no) return result;
    }
    return Paired::no;
  }

  Paired pair_after(Form equation, std::size_t begin, int last_pivot) {
    if (!forms_.fits(equation)) return Paired::undecided;
    if (is_number(equation)) return Paired::no;
    const std::size_t end = charges_.size();
    *steps_left_ -= std::int64_t(end - begin);
    if (*steps_left_ < 0) return Paired::undecided;
    equation = forms_.simplified(equation);
    const int unknown = first_unknown(equation);
    if (forms_.term(equation, unknown) < 0) equation = -equation;
    const int pivot = forms_.term(equation, unknown);

    for (std::size_t k = begin; k < end; ++k) {
      Charge charge = charges_[k];
      const Form product = pivot * charge.form - forms_.term(charge.form, unknown) * equation;
      charge.form = forms_.shrunk(product, last_pivot);
      if (!forms_.fits(charge.form)) return Paired::undecided;
      add(charge, end);
    }
    equations_.push_back(equation);
    const Paired result = pair(end, pivot);
    if (result == Paired::no) equations_.pop_back(), charges_.resize(end);
    return result;
  }

  Forms forms_;
  std::vector<Charge> charges_;  ///< A stack, with the charges of each depth in a row.
  std::vector<Form> equations_;
  std::int64_t* steps_left_ = nullptr;
};

}  // namespace krajewski
