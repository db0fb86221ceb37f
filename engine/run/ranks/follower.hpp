// A rank other than 0: it works on the tasks that the leader grants, and keeps no results.
#pragma once

#include "engine/run/job.hpp"
#include "engine/run/ranks/transport.hpp"
#include "engine/run/stored/run_identity.hpp"

namespace krajewski {

/// Returns when the leader says so. A failure goes to the leader, which reports it for all.
/// The number of tasks in `identity` need not be filled in.
void follow(Job& job, RunIdentity identity, Transport& transport, RunControl& control);

}  // namespace krajewski
