// The nets as a job.
#pragma once

#include <krajewski/nets.hpp>

#include "engine/run/job.hpp"

#include <memory>

namespace krajewski {

/// Ways to save work. None changes a result; docs/architecture.md gives the arguments.
struct NetShortcuts {
  bool best_arrow = true;  ///< Keep a child only if its new arrow scores best. Passes need it.
  bool untouched = true;   ///< Bring untouched indices into use in order.
  bool rigid = true;       ///< Do not compare the clippings of a diagram without symmetry.
  bool witnesses = true;   ///< Label by witnesses, not by the paper's subalgorithms.
};

/// The harvest lists the classes with `nets.labels`, so leave those empty to count only.
/// Throws InputError if the nets are impossible or too large to pack.
std::unique_ptr<Job> make_nets_job(const Nets& nets, NetShortcuts shortcuts = {});

}  // namespace krajewski
