// The vector versions of eliminate() and becomes_regular(). Call them only if use_vector_code().
#pragma once

#include "engine/search/algebra/tableau.hpp"

namespace krajewski::search {

/// False, with no result, if a minor on the way does not fit in a byte.
bool eliminate_narrow(const SmallMatrix& matrix, int most_corank, NarrowTableau& result);

/// As Elimination::sieve.
void sieve_narrow(const NarrowTableau& tableau, int size, const PieceList& list,
                  const Presence& present, std::uint8_t mark, std::uint8_t* verdicts);

}  // namespace krajewski::search
