// The nets as a job.
#pragma once

#include <krajewski/nets.hpp>

#include "engine/nets/main_net.hpp"
#include "engine/run/job.hpp"

#include <memory>

namespace krajewski {

/// The results list the classes with `nets.labels`, so leave those empty to count only.
std::unique_ptr<Job> make_nets_job(const Nets& nets, NetShortcuts shortcuts = {});

}  // namespace krajewski
