#include "tests/fuzz/fuzz.hpp"
#include "tools/cli/input/matrix_reader.hpp"
#include "tools/cli/output/records.hpp"

namespace krajewski {
namespace {

std::vector<Matrix> matrices_in(std::string_view bytes) {
  std::vector<Matrix> found;
  TextReader text(bytes);
  const auto on_matrix = [&](const Matrix& matrix, Place) { found.push_back(matrix); };
  const auto on_fault = [](Place place, std::string_view cause) {
    fuzz::require(place.line > 0 && !cause.empty(), "a fault has its line and its cause");
  };
  try {
    cli::read_matrices(text, {on_matrix, on_fault, on_fault});
  } catch (const Unreadable&) {
    return {};
  }
  return found;
}

}  // namespace
}  // namespace krajewski

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace krajewski;
  for (const Matrix& matrix : matrices_in(fuzz::as_text(data, size))) {
    fuzz::require(!matrix.empty() && matrix.size() <= max_body, "a matrix is within the limits");
    for (const auto& row : matrix) fuzz::require(row.size() == matrix.size(), "a matrix is square");
    fuzz::require(matrices_in(nested_lists(matrix)) == std::vector<Matrix>(1, matrix),
                  "what is printed reads back");
    try {
      determinant(matrix);
    } catch (const InputError&) {
      // Too large, which must be noticed without an overflow.
    }
  }
  return 0;
}
