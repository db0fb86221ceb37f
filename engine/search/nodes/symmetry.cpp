#include "engine/search/nodes/symmetry.hpp"

#include "canon/classes/normal_form.hpp"

namespace krajewski::search {

Symmetry::Symmetry(const Partial& partial) : partial_(partial) {
  const Flat flat = partial.flat();
  for (const Relabelling& generator : automorphism_generators(flat)) {
    generators_.push_back(with_components(generator));
  }
  const unsigned untouched = ((1U << partial.size) - 1) & ~touched_indices(flat);
  for (unsigned rest = untouched & (untouched - 1); rest != 0; rest &= rest - 1) {
    Automorphism exchange{Relabelling::identity(), {}};
    auto& image = exchange.relabelling.image;
    std::swap(image[std::countr_zero(untouched)], image[std::countr_zero(rest)]);
    for (int k = 0; k <= Piece::single; ++k) exchange.component[k] = std::uint8_t(k);
    generators_.push_back(exchange);
  }
}

Automorphism Symmetry::with_components(const Relabelling& relabelling) const {
  std::array<Code, Piece::single> codes;
  for (int component = 0; component < partial_.components; ++component) {
    codes[component] = encode(partial_.flat(partial_.members[component]), Relabelling::identity());
  }
  Automorphism result{relabelling, {}};
  result.component[Piece::single] = Piece::single;
  for (int component = 0; component < partial_.components; ++component) {
    const Code moved = encode(partial_.flat(partial_.members[component]), relabelling);
    const auto end = codes.begin() + partial_.components;
    result.component[component] =
        std::uint8_t(std::find(codes.begin(), end, moved) - codes.begin());
  }
  return result;
}

Piece Symmetry::image(const Automorphism& automorphism, Piece piece) const {
  const auto& [image, reverse] = automorphism.relabelling;
  const int component = automorphism.component[piece.component()];
  Piece moved = Piece{image[piece.row], image[piece.near], image[piece.far], piece.tag};
  moved = moved.in_component(component);
  if (reverse) moved.tag ^= Piece::enters;
  if (piece.is_single()) return moved.has(Piece::enters) ? moved.flipped() : moved;
  if (!partial_.is_corner(component)) return moved;
  // A corner may land on its image transposed. On the diagonal the row does not tell if it did.
  if (piece.row == piece.near) return piece;
  moved.tag &= ~Piece::turned;
  if (moved.row != partial_.first(component).row) moved.tag |= Piece::turned;
  return moved;
}

std::vector<Piece> Symmetry::orbit(Piece piece) const {
  std::vector<Piece> members{piece};
  for (std::size_t k = 0; k < members.size(); ++k) {
    for (const Automorphism& automorphism : generators_) {
      const Piece moved = image(automorphism, members[k]);
      if (std::ranges::find(members, moved) == members.end()) members.push_back(moved);
    }
  }
  return members;
}

}  // namespace krajewski::search
