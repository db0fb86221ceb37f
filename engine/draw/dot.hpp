// The nets for Graphviz.
#pragma once

#include "engine/draw/sheet.hpp"
#include "engine/nets/linked_nets.hpp"

namespace krajewski::draw {

/// Given a node's name and diagram, stores a picture and returns its path. If the function is
/// empty, nodes show their notation.
using PictureStore = std::function<std::string(const std::string& name, const Diagram& diagram)>;

/// The main-net and, unless there are none, each clip-net in a box.
void write_dot(const LinkedNets& nets, const PictureStore& store, const Sink& sink);
void write_dot(const ClipNet& net, const PictureStore& store, const Sink& sink);

}  // namespace krajewski::draw
