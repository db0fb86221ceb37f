#include "engine/search/nodes/candidates.hpp"

#include "engine/simd/dispatch.hpp"

namespace krajewski::search {
namespace {

constexpr std::uint8_t all = 0xFF;

unsigned open_components(const Partial& partial) {
  // A second arrow adds no weight, and any other piece adds one.
  if (partial.weight < weight_bound(partial.size, partial.ko)) return ~(1U << Piece::gone);
  unsigned open = 0;
  for (int k = 0; k < partial.components; ++k) open |= unsigned(partial.is_lone(k)) << k;
  return open;
}

/// The single arrows, written from their tails, that may lie in a star about this cell.
Pattern arrows_at(std::uint8_t row, std::uint8_t column, bool enters) {
  const std::uint8_t tag = Piece::single | (enters ? Piece::star_at_far : Piece::star_at_near);
  const std::uint8_t head = enters ? all : 0;
  return {{row, column, column, tag}, {all, std::uint8_t(~head), head, tag}};
}

}  // namespace

CandidateFilter::CandidateFilter(const Partial& child, TightSets::View tight)
    : open(open_components(child)), size(child.size), tight_sets(tight) {
  Piece against = child.newest();
  against.tag ^= Piece::enters;
  clashes[0] = {against, {all, all, all, Piece::enters}};
  clashes[1] = {against.flipped(), {all, all, all, Piece::enters}};

  const auto component = std::uint8_t(against.component());
  const Piece first = child.first(component);
  if (!child.is_lone(component)) {
    constexpr std::uint8_t tag = Piece::single | Piece::turned;
    clashes[2] = {{0, first.far, 0, component}, {0, all, 0, tag}};
    clashes[3] = {{first.far, 0, 0, std::uint8_t(component | Piece::turned)}, {all, 0, 0, tag}};
    return;
  }
  for (int k = 0; k < 4; ++k) {
    const Piece end = k < 2 ? first : first.flipped();
    const bool turned = k % 2 == 1;
    const bool enters = end.has(Piece::enters) != (turned && child.ko == Ko::six);
    if (!end.has(Piece::star_at_near)) continue;
    offers[k] = arrows_at(turned ? end.near : end.row, turned ? end.row : end.near, enters);
    extension_tags[k] = component | (enters ? Piece::enters : 0) | (turned ? Piece::turned : 0);
  }
}

void select_candidates(const PieceList& from, const CandidateFilter& filter, Selection& selection) {
  for (const Piece piece : from) {
    const auto matches = [&](Pattern pattern) { return pattern.matches(piece); };
    if (std::ranges::any_of(filter.offers, matches)) *selection.offered++ = piece;
    if (std::ranges::any_of(filter.clashes, matches)) continue;
    if ((filter.open >> piece.component() & 1) == 0) continue;
    if (piece.is_single()
            ? !filter.tight_sets.admits(1U << piece.row, 1U << piece.near | 1U << piece.far)
            : filter.tight_sets.bars(piece)) {
      ++selection.overloading;
    } else {
      *selection.kept++ = piece;
    }
  }
}

int inherit(const PieceList& from, const Partial& child, const TightSets& tight_sets,
            PieceList& to) {
  constexpr int most_extensions = 4 * max_body;
  const CandidateFilter filter(child, tight_sets.view());
  std::array<Piece, most_extensions + PieceList::padding> offered;
  Selection selection{to.reserve(from.size() + most_extensions), offered.data()};
  (use_vector_code() ? select_candidates_by_vectors : select_candidates)(from, filter, selection);

  assert(selection.offered - offered.data() <= most_extensions);
  Piece* out = selection.kept;
  for (const Piece piece : std::span(offered.data(), selection.offered)) {
    for (int k = 0; k < 4; ++k) {
      const std::uint8_t tag = filter.extension_tags[k];
      const bool enters = (tag & Piece::enters) != 0;
      *out = {piece.row, enters ? piece.far : piece.near, enters ? piece.near : piece.far, tag};
      out += int(filter.offers[k].matches(piece)) & int(!filter.tight_sets.bars(*out));
    }
  }
  to.end_at(out);
  return selection.overloading;
}

PieceList all_pieces(const Partial& partial, const TightSets& tight_sets) {
  PieceList list = all_single_arrows(partial.size, partial.ko);
  PieceList next;
  Partial start(partial.size, partial.ko);
  const TightSets none;
  for (int k = 0; k < partial.level; ++k) {
    Piece piece = partial.arrows[k];
    if (piece.component() == start.components) piece.tag |= Piece::single | Piece::stars;
    start.add(piece);
    inherit(list, start, start.level == partial.level ? tight_sets : none, next);
    std::swap(list, next);
  }
  return list;
}

void take_marked(PieceList& list, const std::uint8_t* verdicts, std::uint8_t wanted,
                 PieceList& chosen, PieceList& extensions) {
  if (use_vector_code()) return take_marked_by_vectors(list, verdicts, wanted, chosen, extensions);
  chosen.clear();
  extensions.clear();
  list.drop_if([&](Piece piece, int k) {
    if (verdicts[k] == wanted) chosen.push(piece);
    if (verdicts[k] != 0 && !piece.is_single()) extensions.push(piece);
    return verdicts[k] != 0;
  });
}

int drop_single_arrows(PieceList& list, const PieceList& arrows) {
  const int before = list.size();
  if (use_vector_code()) {
    drop_single_arrows_by_vectors(list, arrows);
    return before - list.size();
  }
  std::uint16_t heads[max_body][max_body]{};
  for (const Piece arrow : arrows) heads[arrow.row][arrow.tail()] |= 1U << arrow.head();
  return list.drop_if([&](Piece piece, int) {
    return piece.is_single() && (heads[piece.row][piece.tail()] >> piece.head() & 1) != 0;
  });
}

void keep_orientable(const Partial& partial, PieceList& list) {
  // By row, the columns of the cells with chirality +1 and with -1.
  std::array<std::array<unsigned, max_body>, 2> cells{};
  const auto mark = [&](int row, int column, int side) {
    cells[side][row] |= 1U << column;
    cells[partial.ko == Ko::six ? 1 - side : side][column] |= 1U << row;
  };
  for (const Piece arrow : std::span(partial.arrows.data(), partial.level)) {
    mark(arrow.row, arrow.tail(), 0);
    mark(arrow.row, arrow.head(), 1);
  }
  for (int row = 0; row < partial.size; ++row) {
    if ((cells[0][row] & cells[1][row]) != 0) return list.clear();
  }
  list.drop_if([&](Piece piece, int) {
    return ((cells[1][piece.row] >> piece.tail() | cells[0][piece.row] >> piece.head()) & 1) != 0;
  });
}

}  // namespace krajewski::search
