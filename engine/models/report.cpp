// The axioms, masses, scalars and non-abelian anomalies of a model, read off its cells. The tests
// compare them with the definitions, on the explicit matrices of the spectral triple.
#include "engine/models/charges.hpp"
#include "engine/models/model.hpp"
#include "engine/models/standard_model.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace krajewski {
namespace {

using FactorPair = std::pair<Factor, Factor>;

/// The algebra is real, so it cannot tell a cell from the one with both factors conjugated.
FactorPair up_to_conjugation(Factor row, Factor column, const Algebra& algebra) {
  const auto conjugated = [&](Factor factor) {
    if (algebra[factor.index - 1].field == Field::complex) factor.conjugate = !factor.conjugate;
    return factor;
  };
  return std::min(FactorPair(row, column), FactorPair(conjugated(row), conjugated(column)));
}

bool obeys_first_order(const Mass& mass, const Model& model) {
  const Vertex from = vertex_of(model, mass.from);
  const Vertex to = vertex_of(model, mass.to, mass.majorana);
  return from.row == to.row || from.column == to.column;
}

std::vector<int> multiplets_against_orientability(const Model& model) {
  const int count = int(model.multiplets().size());
  const auto cell_of = [&](const Vertex& vertex) {
    return up_to_conjugation(vertex.row, vertex.column, model.algebra());
  };
  std::map<FactorPair, int> chirality_in;  // 0 for both.
  for (int k = 0; k < count; ++k) {
    for (const bool antiparticle : {false, true}) {
      const Vertex vertex = vertex_of(model, k, antiparticle);
      int& held = chirality_in.try_emplace(cell_of(vertex), vertex.chirality).first->second;
      if (held != vertex.chirality) held = 0;
    }
  }
  // An antiparticle's cell holds both exactly if the multiplet's does.
  std::vector<int> found;
  for (int k = 0; k < count; ++k) {
    if (chirality_in[cell_of(vertex_of(model, k))] == 0) found.push_back(k);
  }
  return found;
}

std::vector<Mass> allowed_masses_of(const Model& model) {
  const auto& multiplets = model.multiplets();
  std::vector<Mass> allowed;
  for (int a = 0; a < std::ssize(multiplets); ++a) {
    for (int b = a; b < std::ssize(multiplets); ++b) {
      const Mass mass = {a, b, multiplets[a].chirality == multiplets[b].chirality};
      if (mass.majorana && model.ko() != Ko::six) continue;
      if (obeys_first_order(mass, model)) allowed.push_back(mass);
    }
  }
  return allowed;
}

std::vector<Scalar> scalars_of(const Model& model) {
  const Algebra& algebra = model.algebra();
  std::map<FactorPair, std::vector<Mass>> masses_of;
  for (const Mass& mass : model.masses()) {
    const auto add = [&](Factor a, Factor b) {
      auto& masses =
          masses_of[std::min(up_to_conjugation(a, b, algebra), up_to_conjugation(b, a, algebra))];
      if (masses.empty() || masses.back() != mass) masses.push_back(mass);
    };
    const Vertex from = vertex_of(model, mass.from);
    const Vertex to = vertex_of(model, mass.to, mass.majorana);
    if (from.row == to.row && from.column == to.column) {
      for (const Factor factor : {from.row, from.column}) {
        if (algebra[factor.index - 1].dimension() > 1) add(factor, factor);
      }
    } else if (from.row == to.row) {
      add(from.column, to.column);
    } else if (from.column == to.column) {
      add(from.row, to.row);
    }
  }
  std::vector<Scalar> scalars;
  scalars.reserve(masses_of.size());
  for (const auto& [cell, masses] : masses_of) scalars.push_back({cell.first, cell.second, masses});
  return scalars;
}

std::vector<Report::Anomaly> non_abelian_anomalies(const Model& model) {
  const Algebra& algebra = model.algebra();
  std::vector<Report::Anomaly> anomalies;
  for (int index = 0; index < std::ssize(algebra); ++index) {
    Report::Anomaly anomaly = {index + 1, has_witten_anomaly(algebra[index])};
    if (!anomaly.is_witten && !has_cubic_anomaly(algebra[index])) continue;
    for (const Multiplet& multiplet : model.multiplets()) {
      const auto powers = powers_of(multiplet.row, multiplet.column);
      for (const int side : {0, 1}) {
        if (powers[side].index != index) continue;
        anomaly.sum += std::int64_t{multiplet.chirality} * multiplet.copies *
                       (anomaly.is_witten ? 1 : powers[side].exponent) *
                       algebra[powers[1 - side].index].dimension();
      }
    }
    anomalies.push_back(anomaly);
  }
  return anomalies;
}

}  // namespace

bool Report::anomaly_free() const {
  return std::ranges::all_of(anomalies, &Anomaly::vanishes);
}

Report report_on(const Model& model) {
  Report report;
  for (const Mass& mass : model.masses()) {
    if (!obeys_first_order(mass, model)) report.not_first_order.push_back(mass);
  }
  report.not_orientable = multiplets_against_orientability(model);
  report.det = multiplicity_determinant(model);
  report.allowed_masses = allowed_masses_of(model);
  report.scalars = scalars_of(model);
  report.anomalies = non_abelian_anomalies(model);
  solve_abelian_anomalies(model, report);
  report.standard_model = extension_of_standard_model(model);
  return report;
}

}  // namespace krajewski
