// The words of a matrix, as Python, Sage, Mathematica, MATLAB and LaTeX write them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace krajewski::cli {

inline constexpr std::int64_t largest_entry = 1'000'000;

struct MatrixToken {
  enum Kind { number, open, close, row_end, begin, end, fault };

  Kind kind;
  std::uint64_t column;
  std::int64_t value = 0;  ///< Of a number.
  std::string cause = {};  ///< Of a fault.
};

/// Separators, comments and wrappers such as `M =` or `\left` give no token. `begin` and `end`
/// enclose a LaTeX matrix. In a table, the line is a row of CSV with the matrix in one cell.
std::vector<MatrixToken> matrix_tokens(std::string_view line, bool in_table);

}  // namespace krajewski::cli
