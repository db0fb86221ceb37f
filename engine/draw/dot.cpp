#include "engine/draw/dot.hpp"

#include "engine/draw/escape.hpp"

#include <fmt/format.h>

namespace krajewski::draw {
namespace {

constexpr std::string_view graph_opening = R"(digraph nets {
  graph [newrank=true, nodesep=0.2, ranksep=0.55, color=gray70, style=rounded]
  node [shape=box, style=rounded, fontname="Times", fontsize=14, margin="0.08,0.05"]
  edge [arrowsize=0.7]
)";

/// The first node of a clip-net is its node of the main-net.
std::string name_of(std::size_t net, std::size_t node = 0) {
  return node == 0 ? fmt::format("m{}", net + 1) : fmt::format("m{}c{}", net + 1, node);
}

std::string label_of(const NetNode& node, const std::string& name, const PictureStore& store) {
  const std::string verdict =
      fmt::format("{}, det {}", static_cast<char>(node.label),
                  signed_text(determinant(multiplicity_matrix(node.diagram))));
  if (store) {
    return fmt::format(R"(<<table border="0" cellpadding="0"><tr><td><img src="{}"/></td></tr>)"
                       "<tr><td>{}</td></tr></table>>",
                       escape_xml(store(name, node.diagram)), verdict);
  }
  const std::string notation = to_string(node.diagram);
  std::string lines;
  for (const char letter : notation.substr(notation.find(':') + 2)) {
    lines += letter == ' ' ? "\\n" : std::string(1, letter);
  }
  return fmt::format(R"("{}\n{}")", lines, verdict);
}

void write_node(const NetNode& node, const std::string& name, const PictureStore& store,
                const Sink& sink) {
  sink(fmt::format("  {} [label={}, tooltip=\"{}\"{}]\n", name, label_of(node, name, store),
                   to_string(node.diagram), node.label == Label::i ? ", penwidth=3" : ""));
}

void write_clip_net(const ClipNet& net, std::size_t number, const PictureStore& store,
                    const Sink& sink) {
  for (std::size_t k = 0; k < net.size(); ++k) write_node(net[k], name_of(number, k), store, sink);
  for (std::size_t k = 0; k < net.size(); ++k) {
    for (const NetLink link : net[k].successors) {
      sink(fmt::format("  {} -> {}{}\n", name_of(number, k), name_of(number, link.to),
                       link.forgotten ? " [style=dashed]" : ""));
    }
  }
}

}  // namespace

void write_dot(const LinkedNets& nets, const PictureStore& store, const Sink& sink) {
  sink(graph_opening);
  const bool with_clip_nets = !nets.clip_nets.empty();
  for (std::size_t k = 0; k < nets.main_net.size(); ++k) {
    if (!with_clip_nets) {
      write_node(nets.main_net[k], name_of(k), store, sink);
      continue;
    }
    sink(fmt::format("  subgraph cluster_{} {{\n", name_of(k)));
    write_clip_net(nets.clip_nets[k], k, store, sink);
    sink("  }\n");
  }
  for (std::size_t k = 0; k < nets.main_net.size(); ++k) {
    // A class of level L has up to L - 1 clip levels, which must fit above the next level.
    const std::string style = with_clip_nets
                                  ? fmt::format(R"( [color="#1a56b0", penwidth=2, minlen={}])",
                                                nets.main_net[k].diagram.level())
                                  : "";
    for (const NetLink link : nets.main_net[k].successors) {
      sink(fmt::format("  {} -> {}{}\n", name_of(k), name_of(link.to), style));
    }
  }
  sink("}\n");
}

void write_dot(const ClipNet& net, const PictureStore& store, const Sink& sink) {
  sink(graph_opening);
  write_clip_net(net, 0, store, sink);
  sink("}\n");
}

}  // namespace krajewski::draw
