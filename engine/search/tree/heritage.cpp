#include "engine/search/tree/heritage.hpp"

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

Heritage::Heritage(const Partial& child, Bottlenecks::View bottlenecks)
    : open(open_components(child)), size(child.size), room(bottlenecks) {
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

void select_heirs(const PieceList& from, const Heritage& heritage, Selection& selection) {
  for (const Piece piece : from) {
    const auto matches = [&](Pattern pattern) { return pattern.matches(piece); };
    if (std::ranges::any_of(heritage.offers, matches)) *selection.offered++ = piece;
    if (std::ranges::any_of(heritage.clashes, matches)) continue;
    if ((heritage.open >> piece.component() & 1) == 0) continue;
    if (piece.is_single() &&
        !heritage.room.admits(1U << piece.row, 1U << piece.near | 1U << piece.far)) {
      ++selection.crowded;
    } else {
      *selection.kept++ = piece;
    }
  }
}

}  // namespace krajewski::search
