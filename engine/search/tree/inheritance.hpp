// How a node gets its candidates.
#pragma once

#include "engine/search/rules/room.hpp"
#include "engine/search/tree/piece.hpp"

namespace krajewski::search {

/// The candidates of `child`, from those of its parent: without the excluded ones, those that no
/// longer fit and those beyond the weight bound, and with the extensions of a new component.
void inherit(const PieceList& from, const Partial& child, PieceList& to);

/// All pieces that fit the diagram.
PieceList all_pieces(const Partial& partial);

/// Drops the single arrows, and the star flags, for which there is no room. Returns how many went.
int drop_crowded(const Bottlenecks& bottlenecks, PieceList& list);

}  // namespace krajewski::search
