// The matrices that brackets hold whole: nested lists, [2 -1; -1 0], TeX, or a list and its size.
#pragma once

#include "tools/cli/input/matrix_grid.hpp"
#include "tools/cli/input/matrix_reader.hpp"

namespace krajewski::cli {

/// Turns an opening bracket, which has gathered what is inside, into a group and appends it to
/// `outer`. Brackets that mean nothing, as in np.int64(2), vanish.
void close_group(MatrixToken group, bool in_tex, std::vector<MatrixToken>& outer);

/// Whether the token is a number, or a group with one.
bool holds_numbers(const MatrixToken& token);

/// Hands on each matrix among the tokens, or its fault. Returns false, and does nothing, if there
/// are only words, numbers and single rows.
bool read_bracketed(MatrixTokens tokens, const MatrixVisitor& visitor);

/// Says that the numbers among the tokens, if there are any, are not read.
void note_skipped(MatrixTokens tokens, const MatrixVisitor& visitor);

}  // namespace krajewski::cli
