#include "engine/run/job.hpp"

#include "engine/run/ledger.hpp"

namespace krajewski {

Harvest run_whole(Job& job, RunControl& control) {
  const Harvest empty = job.empty_harvest();
  RunState state{.identity = {}, .levels = empty.levels};
  control.execute([&] { state.identity.tasks = job.plan(control); });
  Ledger ledger(state, empty.diagrams, control);
  control.execute([&] { job.run(ledger, control); });
  Harvest whole = ledger.close();
  job.check(whole);
  return whole;
}

Harvest run_whole(Job& job, const RunOptions& options) {
  RunControl control(options);
  return run_whole(job, control);
}

}  // namespace krajewski
