// A diagram as an undirected coloured graph, for nauty, Traces and bliss.
#pragma once

#include "canon/strategies/strategy.hpp"

namespace krajewski {

/// The vertices come in four colours, in this order:
///  - the indices;
///  - the two chiralities, which share a colour so that swapping them is reversal;
///  - a side for each direction of each component, joined to its row's index;
///  - the ends of each side (one centre, and the far ends), joined to the side, to their column's
///    index and to their chirality. The two centres of a corner are joined to each other.
/// Two diagrams are equivalent exactly if their graphs are isomorphic.
class DiagramGraph {
 public:
  static constexpr int most_vertices = max_body + 2 + 3 * max_arrows;
  static constexpr int most_edges = 8 * max_arrows;
  struct Edge {
    int a;
    int b;
  };

  explicit DiagramGraph(const Flat& flat);

  int vertices() const { return colour_ends_.back(); }
  /// One past the last vertex of each colour.
  const std::array<int, 4>& colour_ends() const { return colour_ends_; }
  std::span<const Edge> edges() const { return {edges_.data(), edge_count_}; }

  /// What a canonical order of the vertices, which keeps the colours in place, does to the diagram.
  Relabelling relabelling(const int* vertex_at) const;

  /// Whether the diagram is rigid, from the orbits of the graph's automorphisms: orbit[v] is the
  /// same for two vertices exactly if they lie in one orbit. The group's order does not tell, since
  /// it also counts swaps of equal arrows.
  bool is_rigid(const int* orbit) const;

 private:
  void join(int a, int b) { edges_[edge_count_++] = {a, b}; }

  unsigned touched_;
  std::array<int, 4> colour_ends_;
  std::array<Edge, most_edges> edges_;
  std::size_t edge_count_ = 0;
};

/// The canonical form of the strategy `nauty`, on which `refine` falls back.
Canonical nauty_code(const Flat& flat, StrategyTally& tally);

}  // namespace krajewski
