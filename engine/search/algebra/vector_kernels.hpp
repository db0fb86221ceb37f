// The vector versions of eliminate() and becomes_regular(). Call them only if use_vector_code().
#pragma once

#include "engine/search/algebra/tableau.hpp"

namespace krajewski::search {

struct NarrowWork {
  const SmallMatrix* matrix;
  NarrowTableau* tableau;
  bool fits;  ///< Left or set false, with no result, if a minor on the way outgrows a byte.
};

/// For at least one and at most `largest_batch` matrices of one size.
void eliminate_narrow(std::span<NarrowWork> batch);

/// As Elimination::sieve.
void sieve_narrow(const NarrowTableau& tableau, int size, const PieceList& list,
                  const Presence& present, std::uint8_t mark, std::uint8_t* verdicts);

}  // namespace krajewski::search
