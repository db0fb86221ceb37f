// How a node gets its candidates: from its parent's list, in one pass. What the newest arrow rules
// out, and what it turns into an extension, is first put into bit patterns, which vector code can
// match against eight pieces at once.
#pragma once

#include "engine/search/nodes/loads.hpp"

namespace krajewski::search {

/// The candidates of `child`, from those of its parent: without the excluded ones, those that no
/// longer fit and those beyond the weight bound, and with the extensions of a new component.
/// It also drops what the child's tight sets refuse, and returns how many old pieces went for that.
int inherit(const PieceList& from, const Partial& child, const TightSets& tight_sets,
            PieceList& to);

/// All pieces that fit the diagram, and its tight sets if those are given.
PieceList all_pieces(const Partial& partial, const TightSets& tight_sets = {});

/// Drops the pieces with which the diagram is not orientable.
void keep_orientable(const Partial& partial, PieceList& list);

/// Takes from the list each piece whose verdict is not 0. Those with just the verdict `wanted`
/// become `chosen`, and the extensions among all taken become `extensions`. Verdicts are padded
/// like lists.
void take_marked(PieceList& list, const std::uint8_t* verdicts, std::uint8_t wanted,
                 PieceList& chosen, PieceList& extensions);

/// Drops each single arrow that has the row, tail and head of one of `arrows`. Returns how many
/// went.
int drop_single_arrows(PieceList& list, const PieceList& arrows);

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

/// What a child takes from its parent's candidates.
struct CandidateFilter {
  CandidateFilter(const Partial& child, TightSets::View tight);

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
  TightSets::View tight_sets;
};

/// Where a selection goes on writing. Both lists need their padding.
struct Selection {
  Piece* kept;
  Piece* offered;
  int overloading = 0;  ///< Pieces that would overload a set.
};

/// The plain reference.
void select_candidates(const PieceList& from, const CandidateFilter& filter, Selection& selection);

// The vector versions. Call them only if use_vector_code().

void select_candidates_by_vectors(const PieceList& from, const CandidateFilter& filter,
                                  Selection& selection);
void take_marked_by_vectors(PieceList& list, const std::uint8_t* verdicts, std::uint8_t wanted,
                            PieceList& chosen, PieceList& extensions);
void drop_single_arrows_by_vectors(PieceList& list, const PieceList& arrows);

}  // namespace krajewski::search
