// The search for a certificate that leaves few branches.
#pragma once

#include "engine/search/certificate/price_list.hpp"
#include "engine/search/certificate/subspaces.hpp"

namespace krajewski::search {

/// A sound certificate for the singular matrix of the tableau, at a low price.
template <class Int>
Certificate cheap_certificate(const Tableau<Int>& tableau, int size, const PriceList& prices);

}  // namespace krajewski::search
