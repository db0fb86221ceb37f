// The paper's four subalgorithms, step by step and with their links. They are the reference for
// the fast nets, and what pictures of the nets are drawn from.
#pragma once

#include "engine/nets/linked_nets.hpp"

#include <functional>

namespace krajewski::paper {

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

}  // namespace krajewski::paper
