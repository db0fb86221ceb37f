// A multiplet's charge is linear in the parameters x of the u(1)s. So the mixed and gravitational
// anomalies are linear equations, and u(1)^3 is a cubic form on their solutions. Dimensions and
// copies make the minors far larger than 64 bits, so this is the one elimination over GMP's
// rationals.
#include "engine/models/charges.hpp"

#include "engine/models/model.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cassert>

namespace krajewski {
namespace {

using RationalRow = std::vector<mpq_class>;
using IntegerRow = std::vector<mpz_class>;

/// To reduced row echelon form, without its zero rows. Returns the determinant of square rows.
mpq_class reduce_rows(std::vector<RationalRow>& rows) {
  mpq_class determinant = 1;
  std::size_t rank = 0;
  for (std::size_t column = 0; !rows.empty() && column < rows[0].size(); ++column) {
    std::size_t pivot = rank;
    while (pivot < rows.size() && rows[pivot][column] == 0) ++pivot;
    if (pivot == rows.size()) {
      determinant = 0;
      continue;
    }
    std::swap(rows[pivot], rows[rank]);
    const mpq_class scale = rows[rank][column];
    determinant *= pivot == rank ? scale : mpq_class(-scale);
    for (mpq_class& entry : rows[rank]) entry /= scale;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      if (r == rank || rows[r][column] == 0) continue;
      const mpq_class factor = rows[r][column];
      for (std::size_t c = column; c < rows[r].size(); ++c) rows[r][c] -= factor * rows[rank][c];
    }
    ++rank;
  }
  rows.resize(rank);
  return determinant;
}

/// The coprime integers on the row's line whose first entry is positive.
IntegerRow coprime_multiple(const RationalRow& row) {
  mpz_class denominator = 1;
  mpz_class divisor = 0;
  for (const mpq_class& entry : row) {
    denominator = lcm(denominator, entry.get_den());
    divisor = gcd(divisor, entry.get_num());
  }
  assert(divisor != 0);
  if (*std::ranges::find_if(row, [](const mpq_class& entry) { return entry != 0; }) < 0) {
    divisor = -divisor;
  }
  IntegerRow result;
  result.reserve(row.size());
  for (const mpq_class& entry : row) {
    result.emplace_back(entry.get_num() * denominator / entry.get_den() / divisor);
  }
  return result;
}

ChargeSpace as_text(const std::vector<IntegerRow>& rows) {
  ChargeSpace space(rows.size());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (const mpz_class& entry : rows[r]) space[r].push_back(entry.get_str());
  }
  return space;
}

/// Chirality times the number of fermions in it.
mpz_class signed_count(const Multiplet& multiplet, const Algebra& algebra) {
  return mpz_class(multiplet.chirality * multiplet.copies) *
         algebra[multiplet.row.index - 1].dimension() *
         algebra[multiplet.column.index - 1].dimension();
}

std::vector<IntegerRow> charge_space_of(const Model& model) {
  const Algebra& algebra = model.algebra();
  const auto& multiplets = model.multiplets();
  const std::size_t n = algebra.size();

  // One row for each u(1): its anomalies, then its charges. The combinations of rows that have no
  // anomaly are the echelon form's rows that start with n + 1 zeros.
  std::vector<RationalRow> rows(n, RationalRow(n + 1 + multiplets.size()));
  for (std::size_t k = 0; k < multiplets.size(); ++k) {
    const auto powers = powers_of(multiplets[k].row, multiplets[k].column);
    const mpz_class count = signed_count(multiplets[k], algebra);
    for (const Power& charged : powers) {
      if (algebra[charged.index].field != Field::complex) continue;
      RationalRow& row = rows[charged.index];
      for (const Power& factor : powers) {
        const int dimension = algebra[factor.index].dimension();
        if (dimension > 1) row[factor.index] += mpz_class(charged.exponent * count / dimension);
      }
      row[n] += mpz_class(charged.exponent * count);
      row[n + 1 + k] += charged.exponent;
    }
  }
  reduce_rows(rows);

  std::vector<IntegerRow> space;
  for (const RationalRow& row : rows) {
    const auto charges = row.begin() + std::ptrdiff_t(n + 1);
    if (std::all_of(row.begin(), charges, [](const mpq_class& entry) { return entry == 0; })) {
      space.push_back(coprime_multiple({charges, row.end()}));
    }
  }
  return space;
}

/// The coefficient of t_a t_b t_c, with a <= b <= c.
struct CubicTerm {
  std::array<std::size_t, 3> variables;
  mpz_class coefficient;
};

/// All terms, in lexicographic order.
std::vector<CubicTerm> cubic_on(const std::vector<IntegerRow>& space, const Model& model) {
  IntegerRow counts;
  for (const Multiplet& m : model.multiplets()) counts.push_back(signed_count(m, model.algebra()));
  std::vector<CubicTerm> terms;
  for (std::size_t a = 0; a < space.size(); ++a) {
    for (std::size_t b = a; b < space.size(); ++b) {
      for (std::size_t c = b; c < space.size(); ++c) {
        mpz_class sum = 0;
        for (std::size_t k = 0; k < counts.size(); ++k) {
          sum += counts[k] * space[a][k] * space[b][k] * space[c][k];
        }
        const int orders = a == c ? 1 : a == b || b == c ? 3 : 6;
        terms.push_back({{a, b, c}, sum * orders});
      }
    }
  }
  return terms;
}

std::string polynomial_text(const std::vector<CubicTerm>& terms) {
  std::string text;
  for (const auto& [variables, coefficient] : terms) {
    if (coefficient == 0) continue;
    text += coefficient < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
    text += mpz_class(abs(coefficient)).get_str();
    for (std::size_t k = 0; k < 3;) {
      const auto power = std::ranges::count(variables, variables[k]);
      (text += "*t") += std::to_string(variables[k] + 1);
      if (power > 1) (text += '^') += std::to_string(power);
      k += power;
    }
  }
  return text.empty() ? "0" : text;
}

mpz_class value_at(const IntegerRow& polynomial, const mpz_class& point) {
  mpz_class value = 0;
  for (const mpz_class& coefficient : polynomial) value = value * point + coefficient;
  return value;
}

/// Sorted integers, -bound and bound among them, such that each real root between those two is one
/// of them or lies between two that differ by 1. The polynomial is monotone between the roots of
/// its derivative, so bisection finds them, and nothing has to be factored.
IntegerRow root_brackets(const IntegerRow& polynomial, const mpz_class& bound) {
  const std::size_t degree = polynomial.size() - 1;
  if (degree == 0) return {-bound, bound};
  IntegerRow derivative;
  for (std::size_t k = 0; k < degree; ++k) derivative.emplace_back(polynomial[k] * (degree - k));
  const IntegerRow ends = root_brackets(derivative, bound);
  IntegerRow points = ends;
  for (std::size_t k = 0; k + 1 < ends.size(); ++k) {
    mpz_class low = ends[k];
    mpz_class high = ends[k + 1];
    const int low_sign = sgn(value_at(polynomial, low));
    if (low_sign * sgn(value_at(polynomial, high)) >= 0) continue;
    while (high - low > 1) {
      const mpz_class middle = (low + high) / 2;
      (sgn(value_at(polynomial, middle)) == low_sign ? low : high) = middle;
    }
    points.push_back(low);
    points.push_back(high);
  }
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

/// The coefficients start with the highest, which is not 0.
RationalRow rational_roots(IntegerRow polynomial) {
  // With y = leading * t the polynomial becomes monic, so its rational roots are integers.
  const mpz_class leading = polynomial[0];
  polynomial[0] = 1;
  mpz_class power = 1;
  mpz_class bound = 1;  // Cauchy's.
  for (std::size_t k = 1; k < polynomial.size(); ++k) {
    polynomial[k] *= power;
    power *= leading;
    bound += abs(polynomial[k]);
  }
  RationalRow roots;
  for (const mpz_class& point : root_brackets(polynomial, bound)) {
    if (value_at(polynomial, point) == 0) roots.emplace_back(mpq_class(point) / leading);
  }
  return roots;
}

/// The lines of a plane on which a cubic that is not 0 vanishes.
std::vector<IntegerRow> vanishing_lines(const std::vector<IntegerRow>& plane,
                                        const std::vector<CubicTerm>& cubic) {
  // All lines but that of the first row are t1 * first + second.
  IntegerRow polynomial;
  for (const CubicTerm& term : cubic) {
    if (!polynomial.empty() || term.coefficient != 0) polynomial.push_back(term.coefficient);
  }
  std::vector<IntegerRow> lines;
  if (cubic[0].coefficient == 0) lines.push_back(plane[0]);
  for (const mpq_class& t1 : rational_roots(polynomial)) {
    RationalRow line(plane[0].size());
    for (std::size_t k = 0; k < line.size(); ++k) line[k] = t1 * plane[0][k] + plane[1][k];
    lines.push_back(coprime_multiple(line));
  }
  std::sort(lines.begin(), lines.end(), [](const IntegerRow& a, const IntegerRow& b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  });
  return lines;
}

}  // namespace

Exact multiplicity_determinant(const Model& model) {
  std::vector<RationalRow> matrix;
  for (const auto& row : multiplicity_matrix(model)) {
    RationalRow& entries = matrix.emplace_back();
    for (const std::int64_t entry : row) entries.emplace_back(long(entry));
  }
  return reduce_rows(matrix).get_str();
}

void solve_abelian_anomalies(const Model& model, Report& report) {
  const std::vector<IntegerRow> space = charge_space_of(model);
  const std::vector<CubicTerm> cubic = cubic_on(space, model);
  report.charge_space = as_text(space);
  report.cubic = polynomial_text(cubic);
  const bool vanishes =
      std::ranges::all_of(cubic, [](const CubicTerm& term) { return term.coefficient == 0; });
  if (!vanishes && space.size() > 2) return;

  report.hypercharges.emplace();
  if (vanishes && !space.empty()) report.hypercharges->push_back(report.charge_space);
  if (!vanishes && space.size() == 2) {
    for (const IntegerRow& line : vanishing_lines(space, cubic)) {
      report.hypercharges->push_back(as_text({line}));
    }
  }
}

}  // namespace krajewski
