// The nets with their links, for pictures and for study. Only small nets are practical.
#pragma once

#include <krajewski/nets.hpp>

#include <cstddef>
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

}  // namespace krajewski
