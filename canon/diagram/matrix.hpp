// What the project needs of integer matrices, beside the public determinant.
#pragma once

#include <krajewski/diagram.hpp>

namespace krajewski {

bool is_square(const Matrix& matrix);
/// Throws InputError unless it is.
void check_square(const Matrix& matrix);

/// Of a diagram's singular matrix: the coprime integers, the first that is not 0 positive, that
/// make a column depend on the fewest before it.
std::vector<std::int64_t> kernel_vector(const Matrix& matrix);

}  // namespace krajewski
