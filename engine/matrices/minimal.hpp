// The problem that opens the paper: the minimal admissible multiplicity matrices.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/diagram_list.hpp"

#include <optional>
#include <vector>

namespace krajewski {

/// Whether the matrix is symmetric with an even diagonal, or antisymmetric; is non-singular; and
/// has for each non-zero entry one of the opposite sign in its row or column.
bool is_admissible(const Matrix& matrix);

/// Whether it is admissible, and no other admissible matrix has each entry between 0 and its own.
/// Throws RunError if that takes more than a few seconds to decide, which needs a large body.
bool is_minimal(const Matrix& matrix);

/// One representative of a square matrix of up to 16 rows under permutations, applied to rows and
/// columns together, and the overall sign. Lists print it, so it must never change.
Matrix canonical_matrix(const Matrix& matrix);

/// The minimal matrices of a body, from its orientable irreducible diagrams: canonical, and sorted
/// by the sum of their absolute entries, then entry by entry.
std::vector<Matrix> minimal_matrices(const DiagramList& orientable, RunControl& control);
/// The same, with the search for those diagrams.
std::vector<Matrix> minimal_matrices(int size, Ko ko, const RunOptions& options = {});

}  // namespace krajewski
