// Lists of matrices as text, records, LaTeX or Mathematica.
#pragma once

#include "tools/cli/output/records.hpp"

namespace krajewski::cli {

void write_matrices(const std::vector<Matrix>& matrices, Ko ko, Output& output, Format format);

}  // namespace krajewski::cli
