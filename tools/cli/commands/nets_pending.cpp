// Lets the program link while engine/nets has no sources.
#include "engine/nets/nets_job.hpp"

std::unique_ptr<krajewski::Job> krajewski::make_nets_job(const Nets&, NetShortcuts) {
  throw RunError("the nets are not part of this build");
}
