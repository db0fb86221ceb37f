#include "engine/run/scheduler/scheduler.hpp"

#include "engine/run/scheduler/ranks.hpp"

#include <cassert>
#include <new>
#include <utility>

namespace krajewski {
namespace {

/// The process that keeps the ledger: the only one, or rank 0.
class Keeper {
 public:
  Keeper(Job& job, const LongRun& run, RunControl& control)
      : job_(job), run_(run), control_(control) {}

  /// Opens the checkpoint, and divides the work unless all is done.
  Ledger& open_ledger(const std::string& folder) {
    RunIdentity identity{run_.problem, run_.part, job_.identity()};
    const RunOptions& options = control_.options();
    if (!folder.empty()) checkpoint_.emplace(folder, identity, options.lock_checkpoint);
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
    if (has_work) ledger_->start_early(job_.long_tasks());
    if (checkpoint_ && has_work) ledger_->keep_in(*checkpoint_, options.checkpoint_seconds / 6);
    return *ledger_;
  }

  /// Saves however the work ends, but not after an error that only a fault of ours can raise.
  void do_and_save(const std::function<void()>& work) {
    if (ledger_->is_finished()) return;
    try {
      work();
    } catch (const RunError&) {
      ledger_->rescue();
      throw;
    } catch (const std::bad_alloc&) {
      ledger_->rescue();
      throw;
    }
    ledger_->save();
  }

  /// All on the same threads, which thus start only once.
  RunResult run_alone(const std::string& folder) {
    std::optional<RunResult> own;
    control_.execute([&] {
      Ledger& ledger = open_ledger(folder);
      do_and_save([&] { job_.run(ledger, control_); });
      own = result();
    });
    return std::move(*own);
  }

  RunResult result() {
    RunResult own{ledger_->identity(), ledger_->close()};
    check_list_length(run_.problem, own.results);
    if (run_.part == Part()) job_.check(own.results);
    return own;
  }

 private:
  Job& job_;
  const LongRun& run_;
  RunControl& control_;
  std::optional<Checkpoint> checkpoint_;
  std::optional<Ledger> ledger_;
};

}  // namespace

std::optional<RunResult> run_long(Job& job, const LongRun& run, RunControl& control) {
  const std::string& folder = control.options().checkpoint;
  // A thread loses at most the batch that it holds, the one before, and the time between two saves.
  if (!folder.empty()) control.seconds_per_batch = control.options().checkpoint_seconds / 3;
  if (run.transport != nullptr && run.transport->rank() != leader_rank) {
    follow(job, {run.problem, run.part, job.identity()}, *run.transport, control);
    return std::nullopt;
  }

  Keeper keeper(job, run, control);
  if (run.transport == nullptr) return keeper.run_alone(folder);
  Leader leader(*run.transport, control, run.rank_timeout);
  const RunIdentity* identity = nullptr;
  try {
    Ledger& ledger = keeper.open_ledger(folder);
    keeper.do_and_save([&] {
      identity = &ledger.identity();
      leader.lead(job, ledger);
    });
  } catch (...) {
    leader.dismiss(nullptr);
    throw;
  }
  leader.dismiss(identity);
  return keeper.result();
}

Results run_whole(const Problem& problem, Job& job, const RunOptions& options) {
  RunControl control(options);
  std::optional<RunResult> whole = run_long(job, {problem}, control);
  assert(whole);
  return std::move(whole->results);
}

Results run_whole(Job& job, RunControl& control) {
  Results whole = job.empty_results();
  control.execute([&] {
    RunState state{.identity = {}, .levels = whole.levels};
    state.identity.tasks = job.plan(control);
    Ledger ledger(state, whole.diagrams, control);
    ledger.start_early(job.long_tasks());
    job.run(ledger, control);
    whole = ledger.close();
  });
  job.check(whole);
  return whole;
}

Results run_whole(Job& job, const RunOptions& options) {
  RunControl control(options);
  return run_whole(job, control);
}

}  // namespace krajewski
