// How a node gets its candidates.
#pragma once

#include "engine/search/rules/room.hpp"
#include "engine/search/tree/piece.hpp"

namespace krajewski::search {

/// The candidates of `child`, from those of its parent: without the excluded ones, those that no
/// longer fit and those beyond the weight bound, and with the extensions of a new component.
/// Single arrows must pass the child's bottlenecks too. Returns how many did not.
int inherit(const PieceList& from, const Partial& child, const Bottlenecks& bottlenecks,
            PieceList& to);

/// All pieces that fit the diagram, and pass its bottlenecks if those are given.
PieceList all_pieces(const Partial& partial, const Bottlenecks& bottlenecks = {});

/// Drops the pieces with which the diagram is not orientable.
void keep_orientable(const Partial& partial, PieceList& list);

}  // namespace krajewski::search
