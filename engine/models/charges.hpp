// The exact linear algebra of a report: det M, and the charges that the anomalies allow.
#pragma once

#include <krajewski/models.hpp>

namespace krajewski {

Exact multiplicity_determinant(const Model& model);

/// Fills in charge_space, cubic and hypercharges.
void solve_abelian_anomalies(const Model& model, Report& report);

}  // namespace krajewski
