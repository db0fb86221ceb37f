// A model's layout in coordinates, for the formats that draw curves.
#pragma once

#include "engine/draw/figure.hpp"
#include "engine/draw/model_layout.hpp"

namespace krajewski::draw {

inline constexpr double node_radius = 5.2;

/// The name of a multiplet, in italics, or of a summand.
struct Name {
  std::string text;
  std::string subscript = {};
  std::string copies = {};  ///< After it, in smaller type.
  bool italic = false;
  bool barred = false;  ///< An antiparticle or a conjugate.
  Ink ink = Ink::black;
  Point centre = {};

  /// A guess from the widths of Times and Computer Modern.
  double width() const;
  /// Without subscript and copies.
  double text_width() const;
  Box box() const;
  /// The middle of its baseline.
  Point foot() const { return centre + Point{0, 3.6}; }
};

struct SignedDisc {
  Disc disc;
  int chirality = 1;

  /// The strokes of its + or -.
  std::vector<Path> sign() const;
};

struct ModelFigure {
  Box bounds;
  std::vector<Disc> empty_cells;
  std::vector<Path> frames;       ///< Around the nodes that share a cell.
  std::vector<SignedDisc> nodes;  ///< One for each of the layout's, and so for arrows.
  std::vector<Arrow> arrows;
  std::vector<Name> names;  ///< Those of the nodes, and then for each line its row's and column's.
};

ModelFigure make_figure(const ModelLayout& layout);

}  // namespace krajewski::draw
