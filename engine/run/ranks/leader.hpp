// Rank 0: it keeps the ledger, answers the other ranks, and works like them.
#pragma once

#include "engine/run/ledger.hpp"
#include "engine/run/ranks/transport.hpp"

namespace krajewski {

/// Returns when all tasks are finished. Throws if this rank or another fails.
void lead(Job& job, Ledger& ledger, Transport& transport, RunControl& control);

/// Ends the other ranks, whether lead() has returned, has thrown or was never called. After a
/// cancel it waits only briefly: the launcher may have sent the signal because a rank has died.
void dismiss_followers(Transport& transport, const RunOptions& options);

}  // namespace krajewski
