// The automorphisms of a diagram, as they act on its pieces.
#pragma once

#include "canon/classes/code.hpp"
#include "engine/search/nodes/partial.hpp"

namespace krajewski::search {

struct Automorphism {
  Relabelling relabelling;
  std::array<std::uint8_t, Piece::single + 1> component;  ///< The image of each.
};

class Symmetry {
 public:
  explicit Symmetry(const Partial& partial);

  /// They include the exchanges of untouched indices.
  const std::vector<Automorphism>& generators() const { return generators_; }

  /// A piece that gives a diagram equivalent to that which `piece` gives. A single arrow comes back
  /// written from its tail, with its star flags on the images of their ends.
  Piece image(const Automorphism& automorphism, Piece piece) const;
  /// The piece and all that the generators make of it, each once.
  std::vector<Piece> orbit(Piece piece) const;

 private:
  Automorphism with_components(const Relabelling& relabelling) const;

  const Partial& partial_;
  std::vector<Automorphism> generators_;
};

}  // namespace krajewski::search
