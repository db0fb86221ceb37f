// The first step in reading a matrix: a line becomes numbers, words, brackets and marks.
#pragma once

#include "engine/lists/text_reader.hpp"

#include <vector>

namespace krajewski::cli {

inline constexpr std::int64_t largest_entry = 1'000'000;

struct MatrixToken {
  enum Kind {
    number,     ///< A whole one that stands free, or a dot in place of 0.
    bad,        ///< Starts as a number does, but is no entry: 0.5, 2x, 1e99.
    word,       ///< Its digits are no numbers: V1, Int64, M_{2}, [,1].
    size,       ///< 3×3, with the value 3.
    sign,       ///< Any mark that has no other kind: - * ^ …
    separator,  ///< , & | or a tab.
    row_end,    ///< ; or TeX's.
    line_end,
    naming,  ///< Ends a name or a prompt: = : > <- ->.
    open,
    close,
    group,  ///< A pair of brackets, once it is closed.
  };

  Kind kind;
  Place place;
  /// As it was written. For a bracket, the name before it: "array" for "array(" and \begin{array}.
  std::string text = {};
  std::int64_t value = 0;
  std::string cause = {};          ///< Why it is bad.
  char bracket = 0;                ///< ( [ or {, and 'e' for a TeX environment.
  bool has_decimal_comma = false;  ///< It was written with ",0".

  // Of a group.
  std::vector<MatrixToken> inside = {};
  int depth = 0;  ///< 0 if it holds no number, 1 if one row of them, 2 if more.

  bool is_dot() const { return kind == number && text == "."; }
  /// A name that may change what it encloses, as sqrt and inv do.
  bool is_function() const;
};

/// Spaces, quotes, comments, frames and TeX's layout give no token. The line starts at `place`.
std::vector<MatrixToken> matrix_tokens(std::string_view line, Place place);

/// Whether a name only converts a number, as np.int64 and Integer do.
bool names_a_number_type(std::string_view name);

}  // namespace krajewski::cli
