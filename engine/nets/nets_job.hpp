// The nets as a job.
#pragma once

#include <krajewski/nets.hpp>

#include "engine/nets/shortcuts.hpp"
#include "engine/run/job.hpp"

#include <memory>

namespace krajewski {

/// Throws InputError if the nets are impossible or too large to pack.
void check_nets(const Nets& nets);

/// The results lists the classes with `nets.labels`, so leave those empty to count only.
std::unique_ptr<Job> make_nets_job(const Nets& nets, NetShortcuts shortcuts = {});

}  // namespace krajewski
