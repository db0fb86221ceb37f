// The report reads its verdicts off the cells. Here they are computed from the definitions, on the
// explicit matrices, with which the report shares only vertex_of(). Entries are small Gaussian
// integers, so the doubles are exact. Ranks are taken modulo a prime near 2^31.
#include "tests/engine/models/samples.hpp"

#include <gtest/gtest.h>

#include <map>

namespace krajewski {
namespace {

using namespace testing_support;
using Number = std::complex<double>;
using Sparse = std::map<std::pair<int, int>, Number>;

Sparse sparse(const SpectralTriple::Operator& entries) {
  Sparse matrix;
  for (const auto& [row, column, value] : entries) matrix[{row, column}] += value;
  return matrix;
}

Sparse plus(Sparse a, const Sparse& b, Number factor = 1) {
  for (const auto& [place, value] : b) a[place] += factor * value;
  std::erase_if(a, [](const auto& entry) { return entry.second == 0.0; });
  return a;
}

Sparse times(const Sparse& a, const Sparse& b) {
  Sparse product;
  for (const auto& [place, value] : a) {
    for (auto k = b.lower_bound({place.second, 0}); k != b.lower_bound({place.second + 1, 0});
         ++k) {
      product[{place.first, k->first.second}] += value * k->second;
    }
  }
  return plus(product, {});
}

Sparse commutator(const Sparse& a, const Sparse& b) {
  return plus(times(a, b), times(b, a), -1);
}

Sparse adjoint(const Sparse& a) {
  Sparse result;
  for (const auto& [place, value] : a) result[{place.second, place.first}] = std::conj(value);
  return result;
}

/// The span over the reals of lists of matrices.
class RealSpan {
 public:
  /// Whether it was outside.
  bool add(const std::vector<Sparse>& matrices) {
    Row row;
    for (int k = 0; k < std::ssize(matrices); ++k) {
      for (const auto& [place, value] : matrices[k]) {
        row[{k, place.first, place.second, 0}] = std::int64_t(value.real()) % prime;
        row[{k, place.first, place.second, 1}] = std::int64_t(value.imag()) % prime;
      }
    }
    while (std::erase_if(row, [](const auto& entry) { return entry.second == 0; }), !row.empty()) {
      const auto [pivot, is_new] = rows_.try_emplace(row.begin()->first, row);
      if (is_new) return true;
      const std::int64_t factor = row.begin()->second;
      for (auto& [place, value] : row) value = value * pivot->second.begin()->second % prime;
      for (const auto& [place, value] : pivot->second) {
        row[place] = (row[place] - factor * value) % prime;
      }
    }
    return false;
  }

 private:
  static constexpr std::int64_t prime = 2'147'483'647;
  using Row = std::map<std::array<int, 4>, std::int64_t>;
  std::map<std::array<int, 4>, Row> rows_;
};

struct Explicit {
  explicit Explicit(const Model& written) : model(written), triple(spectral_triple(written)) {
    for (const auto& summand : triple.algebra) {
      for (const auto& element : summand) basis.push_back(sparse(element));
    }
    starts.push_back(0);
    for (int half = 0; half < 2; ++half) {
      for (const Multiplet& m : model.multiplets()) {
        starts.push_back(starts.back() + m.copies * model.algebra()[m.row.index - 1].dimension() *
                                             model.algebra()[m.column.index - 1].dimension());
      }
    }
  }

  /// J a J^-1
  Sparse mirrored(const Sparse& a) const {
    Sparse conjugate;
    for (const auto& [place, value] : a) conjugate[place] = std::conj(value);
    return times(times(j, conjugate), adjoint(j));
  }

  Sparse random_element(std::mt19937_64& random) const {
    Sparse element;
    for (const Sparse& unit : basis) element = plus(element, unit, below(random, 41) - 20);
    return element;
  }

  /// The gauge generator of an element whose summand has this diagonal. The others are 0.
  Sparse generator(int index, const std::vector<int>& diagonal) const {
    const Summand summand = model.algebra()[index];
    const auto& units = triple.algebra[index];
    const std::size_t per_entry = units.size() / summand.size / summand.size;
    Sparse a;
    for (std::size_t k = 0; k < diagonal.size(); ++k) {
      // Over C and H, the second unit of a diagonal entry is imaginary.
      a = plus(a, sparse(units[k * (summand.size + 1) * per_entry + 1]), diagonal[k]);
    }
    if (diagonal.empty())
      a = plus(sparse(units[per_entry]), sparse(units[summand.size * per_entry]), -1);
    return plus(a, mirrored(a));
  }

  /// With the chirality, over the particles.
  Number trace(const Sparse& a) const {
    Number sum = 0;
    for (const auto& [place, value] : times(chirality, a)) {
      if (place.first == place.second && place.first < triple.dimension / 2) sum += value;
    }
    return sum;
  }

  Model model;
  SpectralTriple triple;
  Sparse j = sparse(triple.real_structure);
  Sparse chirality = sparse(triple.chirality);
  std::vector<Sparse> basis;
  std::vector<int> starts;
};

template <class Check>
void for_small_models(int count, int most_multiplets, Check check) {
  std::mt19937_64 random(2005);
  for (int k = 0; k < count && !testing::Test::HasFailure(); ++k) {
    const Model model = random_model(random, most_multiplets);
    SCOPED_TRACE(to_string(model));
    check(Explicit(model), report_on(model), random);
  }
}

TEST(SpectralTriple, ObeysTheAxioms) {
  for_small_models(30, 3, [](const Explicit& e, const Report&, std::mt19937_64& random) {
    const Sparse one = times(e.chirality, e.chirality);
    EXPECT_EQ(std::ssize(one), e.triple.dimension);
    EXPECT_EQ(times(e.j, e.j), one);
    EXPECT_EQ(e.mirrored(e.chirality), plus({}, e.chirality, e.model.ko() == Ko::six ? -1 : 1));
    const Sparse a = e.random_element(random);
    const Sparse b = e.mirrored(e.random_element(random));
    EXPECT_TRUE(commutator(a, b).empty());
    EXPECT_TRUE(commutator(a, e.chirality).empty());
    RealSpan algebra;
    for (const Sparse& unit : e.basis) algebra.add({unit});
    EXPECT_FALSE(algebra.add({times(a, adjoint(e.random_element(random)))}));

    RealSpan span;
    Sparse dirac;
    for (const auto& of_mass : e.triple.dirac) {
      for (const auto& entries : of_mass) {
        EXPECT_TRUE(span.add({sparse(entries)}));
        dirac = plus(dirac, sparse(entries), 1 + below(random, 9));
      }
    }
    EXPECT_EQ(adjoint(dirac), dirac);
    EXPECT_EQ(e.mirrored(dirac), dirac);
    EXPECT_TRUE(plus(times(dirac, e.chirality), times(e.chirality, dirac)).empty());
    EXPECT_TRUE(commutator(commutator(dirac, a), b).empty());
  });
}

/// The dimension of the Dirac operators between the mass's two blocks that obey first order.
int first_order_solutions(const Explicit& e, const Mass& mass, std::mt19937_64& random) {
  const int to = mass.to + (mass.majorana ? int(e.model.multiplets().size()) : 0);
  std::vector<std::pair<Sparse, Sparse>> pairs(4);
  for (auto& [a, b] : pairs) a = e.random_element(random), b = e.mirrored(e.random_element(random));
  RealSpan operators;
  RealSpan conditions;
  int solutions = 0;
  for (int row = e.starts[to]; row < e.starts[to + 1]; ++row) {
    for (int column = e.starts[mass.from]; column < e.starts[mass.from + 1]; ++column) {
      for (const Number z : {Number(1), Number(0, 1)}) {
        Sparse dirac = {{{row, column}, z}, {{column, row}, std::conj(z)}};
        dirac = plus(dirac, e.mirrored(dirac));
        if (!operators.add({dirac})) continue;
        std::vector<Sparse> faults;
        faults.reserve(pairs.size());
        for (const auto& [a, b] : pairs) faults.push_back(commutator(commutator(dirac, a), b));
        solutions += conditions.add(faults) ? 0 : 1;
      }
    }
  }
  return solutions;
}

TEST(SpectralTriple, FirstOrderIsThatOfTheMatrices) {
  std::array<int, 2> seen = {};
  for_small_models(120, 3, [&](const Explicit& e, const Report& report, std::mt19937_64& random) {
    if (e.triple.dimension > 20) return;
    for (std::size_t k = 0; k < e.model.masses().size(); ++k) {
      const Mass mass = e.model.masses()[k];
      const int solutions = first_order_solutions(e, mass, random);
      EXPECT_EQ(solutions, std::ssize(e.triple.dirac[k]));
      EXPECT_EQ(solutions == 0, std::ranges::count(report.not_first_order, mass) == 1);
      EXPECT_EQ(solutions > 0, std::ranges::count(report.allowed_masses,
                                                  Mass{mass.to, mass.from, mass.majorana}) == 1);
      ++seen[solutions > 0 ? 1 : 0];
    }
  });
  EXPECT_GT(std::ranges::min(seen), 10);
}

TEST(SpectralTriple, OrientableMeansThatTheChiralityComesFromTheAlgebra) {
  std::array<int, 2> seen = {};
  for_small_models(80, 3, [&](const Explicit& e, const Report& report, std::mt19937_64&) {
    if (e.basis.size() > 24) return;
    RealSpan cycles;
    for (const Sparse& b : e.basis) {
      const Sparse opposite = e.mirrored(b);
      for (const Sparse& a : e.basis) cycles.add({times(a, opposite)});
    }
    EXPECT_EQ(!cycles.add({e.chirality}), report.orientable());
    ++seen[report.orientable() ? 1 : 0];
  });
  EXPECT_GT(std::ranges::min(seen), 10);
}

TEST(SpectralTriple, NonAbelianAnomaliesAreTraces) {
  for_small_models(100, 4, [](const Explicit& e, const Report& report, std::mt19937_64&) {
    for (const Report::Anomaly& anomaly : report.anomalies) {
      const int index = anomaly.index - 1;
      if (anomaly.is_witten) {
        // A doublet adds -2, and a triplet -8.
        const bool is_h = e.model.algebra()[index].field == Field::quaternion;
        const Sparse t = e.generator(index, is_h ? std::vector{1} : std::vector{1, -1});
        EXPECT_EQ(e.trace(times(t, t)), -2.0 * double(anomaly.sum));
      } else {
        const Sparse t = e.generator(index, {1, 1, -2});
        EXPECT_EQ(e.trace(times(t, times(t, t))), Number(0, 6.0 * double(anomaly.sum)));
      }
    }
  });
}

// Each x on a grid is free of the linear anomalies exactly if its charges lie in charge_space, and
// of the cubic too exactly if they lie among the hypercharges.
TEST(SpectralTriple, ChargesAreThoseWhoseTracesVanish) {
  int hypercharges_seen = 0;
  for_small_models(120, 4, [&](const Explicit& e, const Report& report, std::mt19937_64&) {
    const Algebra& algebra = e.model.algebra();
    std::vector<Sparse> charges = {{}};
    std::vector<Sparse> squares = {times(e.chirality, e.chirality)};
    for (int i = 0; i < std::ssize(algebra); ++i) {
      const Field field = algebra[i].field;
      if (algebra[i].dimension() > 1) {
        const Sparse t = e.generator(i, field == Field::real      ? std::vector<int>{}
                                        : field == Field::complex ? std::vector{1, -1}
                                                                  : std::vector{1});
        squares.push_back(times(t, t));
      }
      if (field != Field::complex) continue;
      const Sparse u1 = e.generator(i, std::vector(algebra[i].size, 1));
      for (std::size_t k = 0, earlier = charges.size(); k < earlier; ++k) {
        for (const int x : {-1, 1, 2}) charges.push_back(plus(charges[k], u1, x));
      }
    }

    const auto as_charge = [&](const std::vector<Exact>& row) {
      Sparse q;
      for (int k = 0; k < std::ssize(row); ++k) {
        for (int s = e.starts[k]; s < e.starts[k + 1]; ++s) q[{s, s}] = {0, std::stod(row[k])};
      }
      return plus(q, e.mirrored(q));
    };
    const auto holds = [&](const ChargeSpace& space, const Sparse& q) {
      RealSpan span;
      for (const auto& row : space) span.add({as_charge(row)});
      return !span.add({q});
    };
    for (const auto& row : report.charge_space) {
      RealSpan possible;
      for (const Sparse& q : charges) possible.add({q});
      EXPECT_FALSE(possible.add({as_charge(row)}));
      charges.push_back(as_charge(row));
    }
    for (const ChargeSpace& space : report.hypercharges.value_or(std::vector<ChargeSpace>())) {
      charges.push_back(as_charge(space.at(0)));
    }
    for (const Sparse& q : charges) {
      const bool linear = std::ranges::all_of(
          squares, [&](const Sparse& square) { return e.trace(times(square, q)) == 0.0; });
      ASSERT_EQ(holds(report.charge_space, q), linear);
      if (!linear || q.empty() || !report.hypercharges) continue;
      const bool is_listed = std::ranges::any_of(
          *report.hypercharges, [&](const ChargeSpace& space) { return holds(space, q); });
      EXPECT_EQ(is_listed, e.trace(times(q, times(q, q))) == 0.0);
      hypercharges_seen += is_listed ? 1 : 0;
    }
  });
  EXPECT_GT(hypercharges_seen, 10);
}

TEST(SpectralTriple, TodaysStandardModelHas96Fermions) {
  EXPECT_EQ(spectral_triple(parse_model(todays_model)).dimension, 96);
  EXPECT_THROW(spectral_triple(parse_model("M1000(C): a+(1,1)x1000000")), InputError);
}

}  // namespace
}  // namespace krajewski
