// The rules read literally and slowly. Of the product it uses only the Diagram type.
#pragma once

#include <krajewski/nets.hpp>

#include <map>
#include <vector>

namespace krajewski::literal {

using Components = std::vector<Component>;

/// The least writing of the diagram under every permutation, with and without reversal.
Components least_writing(const Diagram& diagram);

/// By Laplace's expansion.
std::int64_t determinant_of(const Diagram& diagram);

/// Every class of one to `max_level` arrows, under its least writing, with its label.
std::map<Components, Label> all_classes(int size, Ko ko, int max_level);

}  // namespace krajewski::literal
