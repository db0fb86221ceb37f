// The nets as the paper builds them, with their links, for pictures, for study and as the tests'
// reference. Only small nets are practical.
#pragma once

#include <krajewski/nets.hpp>

#include <cstddef>
#include <functional>
#include <vector>

namespace krajewski {

struct NetLink {
  std::size_t to;
  bool forgotten = false;  ///< A clip that builds a corner.
};

struct NetNode {
  Diagram diagram;
  Label label = Label::zero;
  std::vector<NetLink> successors = {};
  std::vector<NetLink> predecessors = {};
};

/// Normal forms, sorted by clip level and then by code; the first is the main-net class.
using ClipNet = std::vector<NetNode>;

struct LinkedNets {
  /// Normal forms from level 1 on, sorted as lists are; each is linked to those one arrow above.
  std::vector<NetNode> main_net;
  /// One for each node of the main-net.
  std::vector<ClipNet> clip_nets;
};

/// Both throw RunError past `most_classes` classes.
LinkedNets linked_nets(const Nets& nets, std::size_t most_classes, const RunOptions& options = {});
/// The labelled clip-net that holds this diagram.
ClipNet linked_clip_net(const Diagram& diagram, std::size_t most_classes);

/// The paper's four subalgorithms, step by step. They are the reference for the fast nets.
namespace paper {

RunError too_many_classes(std::size_t most_classes);

/// The classes of single arrows from level 1 on, each linked to those one arrow above it.
/// Throws too_many_classes() past `most_classes`, as does clip_net.
std::vector<NetNode> main_net(const Nets& nets, std::size_t most_classes);

/// Every class that clips can reach from a main-net diagram. A clip into a corner is a forgotten
/// link.
ClipNet clip_net(const Diagram& main, std::size_t most_classes);

/// Labels a clip-net by its own links, from the highest clip level down. `i` and `0` are
/// provisional.
void label(ClipNet& net);

/// Changes to `r` what an erasure takes to an `i` or an `r`. `label_below` knows the final labels
/// of the level below.
void label_correction(ClipNet& net, const std::function<Label(const Diagram&)>& label_below);

}  // namespace paper
}  // namespace krajewski
