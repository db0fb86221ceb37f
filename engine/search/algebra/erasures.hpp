// The rule `erasures` without an elimination for each erasure. To erase an arrow and to add a piece
// are two updates of rank 2, so by the matrix determinant lemma the node's own tableau gives the
// new determinant, as one of size 5 or 6. docs/completeness.md derives the formulas, and the code
// uses its letters.
//
// They are evaluated modulo 2^16. A residue other than 0 proves that the determinant is not 0. The
// residue 0 proves nothing, so a few pieces go unmarked, and the judge must test the finds again.
#pragma once

#include "engine/search/algebra/elimination.hpp"

namespace krajewski::search {

/// Up to here the sum of four entries of a tableau fits in a byte.
inline constexpr int largest_for_residues = 31;

/// Takes the common factors of 2 out of a tableau of corank 1 or 2; with them, one determinant in
/// ten would have the residue 0. Returns false if its numbers are still too large.
bool cancel_twos(const Elimination& elimination, NarrowTableau& result);

/// Sets `mark` in the verdict of nearly every piece that makes the diagram non-singular once one of
/// its older arrows is erased. It marks no other, unless such an erasure is non-singular itself.
/// The diagram is in KO-dimension 0, and its tableau comes from cancel_twos().
void mark_residues(const NarrowTableau& tableau, const Partial& partial, const PieceList& list,
                   std::uint8_t mark, std::uint8_t* verdicts);

/// The vector version; call it only if use_vector_code().
void mark_residues_by_vectors(const NarrowTableau& tableau, const Partial& partial,
                              const PieceList& list, std::uint8_t mark, std::uint8_t* verdicts);

}  // namespace krajewski::search
