// What the picture of a particle model shows, and in which cells. Every format draws from this.
#pragma once

#include <krajewski/draw.hpp>
#include <krajewski/models.hpp>

#include <string>
#include <vector>

namespace krajewski::draw {

struct ModelLayout {
  /// A row, and the column of the same number.
  struct Line {
    Factor factor;
    std::string name;  ///< Of its summand, such as M₃(ℂ).
  };

  /// A multiplet or an antiparticle.
  struct Node {
    std::string name;
    std::string subscript;
    std::string copies;  ///< "×3", or nothing. An antiparticle does not repeat them.
    bool antiparticle = false;
    bool mirrored = false;  ///< Shown only for the sake of the transposed half.
    int chirality = 1;
    Cell cell;  ///< Counts the lines of the axis, from 1.
  };

  /// A mass between two nodes, from chirality +1 to -1.
  struct Edge {
    int from = 0;
    int to = 0;
    bool majorana = false;
    bool mirrored = false;  ///< In the transposed half.
    /// Its ends share neither row nor column. As conjugates have lines of their own, this is
    /// exactly a breach of the first-order condition.
    bool oblique = false;
  };

  /// Each summand in order, and then its conjugate; of the two, those that some multiplet uses.
  std::vector<Line> axis;
  std::vector<Node> nodes;  ///< The multiplets in their order, then the antiparticles.
  std::vector<Edge> edges;  ///< Short ones first, and the transposed half last.
};

/// Without the transposed half, only the antiparticles that a Majorana mass reaches are shown.
ModelLayout lay_out(const Model& model, const PictureStyle& style = {});

/// The picture for the terminal.
std::vector<std::u32string> text_lines(const ModelLayout& layout);

}  // namespace krajewski::draw
