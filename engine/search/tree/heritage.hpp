// What a child takes from its parent's candidates, in a form that vector code can apply.
#pragma once

#include "engine/search/rules/room.hpp"

namespace krajewski::search {

/// The pieces that agree with a model in some of their bits.
struct Pattern {
  Pattern() = default;
  Pattern(Piece model, Piece bits)
      : mask(std::bit_cast<std::uint32_t>(bits)),
        value(std::bit_cast<std::uint32_t>(model) & mask) {}
  bool matches(Piece piece) const { return (std::bit_cast<std::uint32_t>(piece) & mask) == value; }

  std::uint32_t mask = 0;
  std::uint32_t value = 1;  ///< So that by default none does.
};

struct Heritage {
  Heritage(const Partial& child, Bottlenecks::View bottlenecks);

  /// Pieces that the newest arrow rules out: its antiparallel, written from either end, and the
  /// extensions at the end of a first arrow that has just become a far end.
  std::array<Pattern, 4> clashes;
  /// If the newest arrow is single: the single arrows that extend it, at either end and in either
  /// direction, and the tags of those extensions.
  std::array<Pattern, 4> offers;
  std::array<std::uint8_t, 4> extension_tags{};
  /// The components, and Piece::single, whose pieces stay within the weight bound.
  unsigned open;
  int size;
  Bottlenecks::View room;
};

/// Where a selection goes on writing. Both lists need their padding.
struct Selection {
  Piece* kept;
  Piece* offered;
  int crowded = 0;  ///< Single arrows without room.
};

/// The plain reference.
void select_heirs(const PieceList& from, const Heritage& heritage, Selection& selection);
/// The same; call it only if use_vector_code().
void select_heirs_by_vectors(const PieceList& from, const Heritage& heritage, Selection& selection);

}  // namespace krajewski::search
