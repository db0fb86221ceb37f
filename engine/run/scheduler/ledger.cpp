#include "engine/run/scheduler/ledger.hpp"
#include <algorithm>
#include <stdexcept>
#include <utility>

namespace krajewski {

Ledger::Ledger(RunState state, DiagramList diagrams, RunControl& control, int ranks)
    : state_(std::move(state)),
      diagrams_(std::move(diagrams)),
      control_(control),
      ranks_(ranks),
      open_(state_.own_tasks() - state_.done.size()) {
  control_.report(state_.share_done());
}

void Ledger::keep_in(Checkpoint& checkpoint, double seconds) {
  checkpoint_ = &checkpoint;
  save_period_ = std::chrono::duration<double>(seconds);
  save();
}

void Ledger::save() {
  const std::lock_guard lock(mutex_);
  if (checkpoint_ != nullptr) write_checkpoint();
}

void Ledger::write_checkpoint() {
  checkpoint_->save(state_);
  last_save_ = Clock::now();
}

std::vector<TaskId> Ledger::take(std::size_t most) {
  control_.throw_if_cancelled();
  const std::lock_guard lock(mutex_);
  const Part part = state_.identity.part;
  std::vector<TaskId> batch(std::min(most, largest_batch(open_, ranks_)));
  for (TaskId& task : batch) {
    next_ = state_.done.next_missing(next_);
    task = TaskId(next_++ * part.count + part.index);
  }
  open_ -= batch.size();
  return batch;
}

void Ledger::mark_done(std::span<const TaskId> tasks) {
  const Part part = state_.identity.part;
  // Should this throw, half a batch is marked without its counts, which must never be saved.
  Checkpoint* const checkpoint = std::exchange(checkpoint_, nullptr);
  for (const TaskId task : tasks) {
    const std::size_t place = task / part.count;
    if (task % part.count != part.index || place >= next_ ||
        !state_.done.insert(place, place + 1)) {
      throw std::logic_error("a task was finished that was not out");
    }
  }
  checkpoint_ = checkpoint;
}

// In this order, whichever step throws, a later save has no task without its counts and diagrams.
void Ledger::finish(std::span<const TaskId> tasks, const Results& results) {
  const std::lock_guard lock(mutex_);
  if (checkpoint_ != nullptr) checkpoint_->append(results.diagrams);
  diagrams_.add_records(results.diagrams.records(), control_);
  state_.levels.reserve(results.levels.size());
  mark_done(tasks);
  add_counts(state_.levels, results.levels);
  if (checkpoint_ != nullptr && !tasks.empty() && Clock::now() - last_save_ >= save_period_) {
    write_checkpoint();
  }
  control_.report(state_.share_done());
}

bool Ledger::is_finished() {
  const std::lock_guard lock(mutex_);
  return state_.is_finished();
}

Results Ledger::close() {
  if (!is_finished()) throw std::logic_error("the job has left tasks undone");
  diagrams_.sort(control_);
  return {state_.levels, std::move(diagrams_)};
}

}  // namespace krajewski
