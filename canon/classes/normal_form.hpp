// The project's own canonical form, defined in docs/normal-form.md. It is part of the output
// format and must never change.
#pragma once

#include "canon/classes/code.hpp"

#include <vector>

namespace krajewski {

struct NormalForm {
  Code code;
  Relabelling relabelling;  ///< Leads from the given diagram to the code.
};

NormalForm find_normal_form(const Flat& flat);

std::uint64_t class_size(const Flat& flat);

/// Generators of the group of relabellings that fix the diagram. They leave untouched indices in
/// place, although any permutation of those fixes the diagram too.
std::vector<Relabelling> automorphism_generators(const Flat& flat);

}  // namespace krajewski
