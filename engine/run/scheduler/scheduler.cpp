#include "engine/run/scheduler/scheduler.hpp"
#include <utility>
#include "engine/run/job.hpp"
#include "engine/run/scheduler/ledger.hpp"
#include "engine/run/scheduler/ranks.hpp"

namespace krajewski {
namespace {

/// The process that keeps the ledger: the only one, or rank 0.
class Keeper {
 public:
  Keeper(Job& job, const LongRun& run, RunControl& control)
      : job_(job), run_(run), control_(control) {}

  void do_all_tasks(const RunIdentity& identity) {
    open_ledger(identity);
    if (ledger_->is_finished()) return;
    try {
      if (run_.transport != nullptr) {
        lead(job_, *ledger_, *run_.transport, control_);
      } else {
        control_.execute([&] { job_.run(*ledger_, control_); });
      }
    } catch (const RunError&) {
      ledger_->save();  // Not after other errors, which may have struck the job anywhere.
      throw;
    }
    ledger_->save();
  }

  RunResult result() {
    RunResult own{ledger_->identity(), ledger_->close()};
    check_list_length(run_.problem, own.results);
    if (run_.part == Part()) job_.check(own.results);
    return own;
  }

 private:
  void open_ledger(RunIdentity identity) {
    if (run_.checkpoint) checkpoint_.emplace(*run_.checkpoint, identity);
    const RunState* found =
        checkpoint_ && checkpoint_->found() ? &checkpoint_->found()->run : nullptr;
    // A finished checkpoint needs no tasks, so it serves every later division too.
    const bool has_work = found == nullptr || !found->is_finished();
    if (found != nullptr) control_.report(found->share_done());
    if (control_.profile != nullptr) {
      control_.profile->covers_all_tasks =
          run_.transport == nullptr && has_work && (found == nullptr || found->done.size() == 0);
    }
    if (has_work) {
      control_.execute([&] { identity.tasks = job_.plan(control_); });
      if (checkpoint_) checkpoint_->check_division(identity);
    }
    Results start = job_.empty_results();
    if (checkpoint_) checkpoint_->load(start.diagrams, control_);
    if (found != nullptr && run_.on_resume) run_.on_resume(found->share_done());
    ledger_.emplace(found != nullptr ? *found : RunState{identity, {}, start.levels},
                    std::move(start.diagrams), control_,
                    run_.transport != nullptr ? run_.transport->ranks() : 1);
    if (checkpoint_ && has_work) ledger_->keep_in(*checkpoint_, run_.checkpoint_seconds / 6);
  }

  Job& job_;
  const LongRun& run_;
  RunControl& control_;
  std::optional<Checkpoint> checkpoint_;
  std::optional<Ledger> ledger_;
};

}  // namespace

std::optional<RunResult> run_long(Job& job, const LongRun& run, RunControl& control) {
  // A thread loses at most the batch that it holds, the one before, and the time between two saves.
  if (run.checkpoint) control.seconds_per_batch = run.checkpoint_seconds / 3;
  const RunIdentity identity{run.problem, run.part, job.identity()};
  if (run.transport != nullptr && run.transport->rank() != 0) {
    follow(job, identity, *run.transport, control);
    return std::nullopt;
  }

  Keeper keeper(job, run, control);
  const auto dismiss = [&] {
    if (run.transport != nullptr) dismiss_followers(*run.transport, control.options());
  };
  try {
    keeper.do_all_tasks(identity);
  } catch (...) {
    dismiss();
    throw;
  }
  dismiss();
  return keeper.result();
}

Results run_whole(Job& job, RunControl& control) {
  const Results empty = job.empty_results();
  RunState state{.identity = {}, .levels = empty.levels};
  control.execute([&] { state.identity.tasks = job.plan(control); });
  Ledger ledger(state, empty.diagrams, control);
  control.execute([&] { job.run(ledger, control); });
  Results whole = ledger.close();
  job.check(whole);
  return whole;
}

Results run_whole(Job& job, const RunOptions& options) {
  RunControl control(options);
  return run_whole(job, control);
}

}  // namespace krajewski
