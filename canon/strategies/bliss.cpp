// Every diagram through bliss, in builds that have it.
#ifdef KRAJEWSKI_HAVE_BLISS

#include "canon/strategies/graph.hpp"
#include "canon/strategies/strategy.hpp"

#include <bliss/graph.hh>

#include <numeric>

namespace krajewski {
namespace {

/// For the indices and the two chiralities.
using Vertices = std::array<int, max_body + 2>;

/// bliss 0.73 takes its hook as a C function, and later versions as a std::function.
template <class Graph, class Hook>
const unsigned* canonical_places(Graph& graph, Hook& on_generator) {
  bliss::Stats stats;
  if constexpr (requires { graph.canonical_form(stats, on_generator); }) {
    return graph.canonical_form(stats, on_generator);
  } else {
    const auto call = [](void* hook, unsigned vertices, const unsigned* image) {
      (*static_cast<Hook*>(hook))(vertices, image);
    };
    return graph.canonical_form(stats, call, &on_generator);
  }
}

Canonical bliss_code(const Flat& flat, StrategyTally& tally) {
  const DiagramGraph graph(flat);
  bliss::Graph coloured(graph.vertices());
  for (int vertex = 0, colour = 0; vertex < graph.vertices(); ++vertex) {
    while (vertex >= graph.colour_ends()[colour]) ++colour;
    coloured.change_color(vertex, colour);
  }
  for (const auto [a, b] : graph.edges()) coloured.add_edge(a, b);

  coloured.set_component_recursion(false);  // With it, bliss 0.73 leaks on graphs without symmetry.
  // bliss reports generators of the automorphisms, from which the orbits follow.
  Vertices orbit;
  std::iota(orbit.begin(), orbit.end(), 0);
  auto join_orbits = [&](unsigned /*vertices*/, const unsigned* image) {
    for (int k = 0; k < flat.size + 2; ++k) {
      std::ranges::replace(orbit, int{orbit[image[k]]}, int{orbit[k]});
    }
  };
  const unsigned* place = canonical_places(coloured, join_orbits);
  ++tally.labeller_calls;

  // bliss does not promise to keep the colours in place, so order each colour by itself.
  Vertices vertex_at;
  std::iota(vertex_at.begin(), vertex_at.end(), 0);
  const auto by_place = [&](int a, int b) { return place[a] < place[b]; };
  const std::span vertices(vertex_at);
  std::ranges::stable_sort(vertices.first(flat.size), by_place);
  if (by_place(flat.size + 1, flat.size)) std::swap(vertices[flat.size], vertices[flat.size + 1]);
  return {encode(flat, graph.relabelling(vertex_at.data())), graph.is_rigid(orbit.data())};
}

}  // namespace

Strategy bliss_strategy() {
  return {.name = "bliss", .canonical = bliss_code};
}

}  // namespace krajewski

#endif
