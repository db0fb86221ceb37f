#include "engine/draw/model_layout.hpp"

#include "engine/draw/escape.hpp"
#include "engine/models/model.hpp"

#include <algorithm>
#include <cassert>
#include <set>

namespace krajewski::draw {
namespace {

std::string lowered(int value) {
  std::u32string digits;
  for (const char digit : std::to_string(value)) digits += U"₀₁₂₃₄₅₆₇₈₉"[digit - '0'];
  return utf8(digits);
}

/// Equal summands bear their indices, or two of them might pass for a pair of conjugates.
std::string summand_name(const Algebra& algebra, int index) {
  const Summand summand = algebra[index - 1];
  std::string name = summand.field == Field::real      ? "ℝ"
                     : summand.field == Field::complex ? "ℂ"
                                                       : "ℍ";
  if (summand.size > 1) name = "M" + lowered(summand.size) + "(" + name + ")";
  return std::ranges::count(algebra, summand) > 1 ? name + lowered(index) : name;
}

std::vector<ModelLayout::Line> axis_of(const Model& model, const std::vector<std::string>& names) {
  std::set<Factor> factors;
  for (const Multiplet& multiplet : model.multiplets()) {
    factors.insert({multiplet.row, multiplet.column});
  }
  for (int index = 1; index <= std::ssize(model.algebra()); ++index) {
    if (!factors.contains({index, true})) factors.insert({index, false});
  }
  std::vector<ModelLayout::Line> axis;
  axis.reserve(factors.size());
  for (const Factor factor : factors) {
    axis.push_back({factor, names.empty() ? summand_name(model.algebra(), factor.index)
                                          : names[factor.index - 1]});
  }
  return axis;
}

int add_node(const Model& model, int position, bool antiparticle, bool mirrored,
             ModelLayout& layout) {
  const auto line_of = [&](Factor factor) {
    const auto found = std::ranges::find(layout.axis, factor, &ModelLayout::Line::factor);
    assert(found != layout.axis.end());
    return static_cast<int>(found - layout.axis.begin()) + 1;
  };
  const Multiplet& multiplet = model.multiplets()[position];
  const Vertex vertex = vertex_of(model, position, antiparticle);
  const bool has_copies = multiplet.copies > 1 && !antiparticle;
  layout.nodes.push_back({multiplet.name,
                          "",
                          has_copies ? "×" + std::to_string(multiplet.copies) : "",
                          antiparticle,
                          mirrored,
                          vertex.chirality,
                          {line_of(vertex.row), line_of(vertex.column)}});
  return static_cast<int>(layout.nodes.size()) - 1;
}

void set_as_mathematics(ModelLayout::Node& node) {
  const std::size_t cut = node.name.find('_');
  if (cut != std::string::npos && cut + 1 < node.name.size()) {
    node.subscript = greek_letter(node.name.substr(cut + 1));
    node.name.resize(cut);
  }
  node.name = greek_letter(node.name);
}

void add_edge(int from, int to, bool majorana, bool mirrored, ModelLayout& layout) {
  assert(layout.nodes[from].chirality == -layout.nodes[to].chirality);
  if (layout.nodes[from].chirality < 0) std::swap(from, to);
  const Cell a = layout.nodes[from].cell;
  const Cell b = layout.nodes[to].cell;
  layout.edges.push_back({from, to, majorana, mirrored, a.row != b.row && a.column != b.column});
}

}  // namespace

ModelLayout lay_out(const Model& model, const PictureStyle& style) {
  assert(style.names.empty() || style.names.size() == model.algebra().size());
  ModelLayout layout;
  layout.axis = axis_of(model, style.names);
  const int count = static_cast<int>(model.multiplets().size());
  for (int k = 0; k < count; ++k) add_node(model, k, false, false, layout);
  std::vector<int> anti(count, -1);
  for (int k = 0; k < count; ++k) {
    const auto reaches = [&](const Mass& mass) { return mass.majorana && mass.to == k; };
    const bool is_reached = std::ranges::any_of(model.masses(), reaches);
    if (is_reached || style.transposed) anti[k] = add_node(model, k, true, !is_reached, layout);
  }
  if (style.math_names) std::ranges::for_each(layout.nodes, set_as_mathematics);
  for (const auto& [from, to, majorana] : model.masses()) {
    add_edge(from, majorana ? anti[to] : to, majorana, false, layout);
    // a--~a is its own mirror image.
    if (style.transposed && from != to) {
      add_edge(anti[from], majorana ? to : anti[to], majorana, true, layout);
    }
  }
  std::ranges::stable_sort(layout.edges, {}, [&](const ModelLayout::Edge& edge) {
    const Cell a = layout.nodes[edge.from].cell;
    const Cell b = layout.nodes[edge.to].cell;
    return std::pair(edge.mirrored, std::abs(a.row - b.row) + std::abs(a.column - b.column));
  });
  return layout;
}

}  // namespace krajewski::draw
