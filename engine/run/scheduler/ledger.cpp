// Handing in results only queues them. The slow work, which is writing the checkpoint and sorting
// stretches of the list, falls to a thread that comes for new tasks: it holds none that it could
// delay, and none of the job's locks. If another thread is already at it, it just takes its tasks.
// Threads wait only if the queue fills up, because the disk is slower than all of them together.
//
// A save takes the queue and a copy of the state in one step. So every task that the copy calls
// done has its diagrams in that queue or in an earlier one, and those reach the disk first.
#include "engine/run/scheduler/ledger.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

namespace krajewski {

Ledger::Ledger(RunState state, DiagramList diagrams, RunControl& control, int ranks)
    : control_(control),
      ranks_(ranks),
      state_(std::move(state)),
      ahead_(state_.done),
      open_(state_.own_tasks() - state_.done.size()),
      diagrams_(std::move(diagrams)) {
  assert(ranks >= 1 && state_.done.size() <= state_.own_tasks());
  control_.report(state_.share_done());
}

void Ledger::start_early(std::span<const TaskId> tasks) {
  assert(next_ == 0);
  const Part part = state_.identity.part;
  for (const TaskId task : tasks) {
    assert(task < state_.identity.tasks);
    if (task % part.count == part.index) early_.push_back(task / part.count);
  }
}

void Ledger::keep_in(Checkpoint& checkpoint, double seconds) {
  checkpoint_ = &checkpoint;
  save_period_ = std::chrono::duration<double>(seconds);
  save();
}

void Ledger::save() {
  const std::lock_guard storing(storing_);
  if (checkpoint_ != nullptr) store(true);
}

void Ledger::rescue() {
  const std::lock_guard storing(storing_);
  if (checkpoint_ != nullptr) write_queue(true);
}

std::vector<TaskId> Ledger::take(std::size_t most) {
  control_.throw_if_cancelled();
  store_unless_busy();
  return hand_out(most);
}

std::vector<TaskId> Ledger::hand_out(std::size_t most) {
  const std::lock_guard lock(mutex_);
  const Part part = state_.identity.part;
  // A rank gets at most a quarter of its share of what is left, so that the ranks end together.
  const std::size_t shares = ranks_ == 1 ? 1 : 4 * std::size_t(ranks_);
  std::vector<TaskId> batch(std::min(most, (open_ + shares - 1) / shares));
  for (TaskId& task : batch) task = TaskId(next_place() * part.count + part.index);
  open_ -= batch.size();
  return batch;
}

// Spread out, the long tasks neither fill one batch nor spoil the estimate of the time left.
std::size_t Ledger::next_place() {
  const std::size_t own_tasks = state_.own_tasks();
  next_ = ahead_.next_missing(next_);
  assert(next_ < own_tasks);
  while (next_early_ < early_.size() && next_early_ * own_tasks < 2 * next_ * early_.size()) {
    const std::size_t place = early_[next_early_++];
    if (place > next_ && ahead_.insert(place, place + 1)) return place;
  }
  return next_++;
}

void Ledger::finish(std::span<const TaskId> tasks, const Results& results) {
  enter(tasks, results);
  // A job that hands in diagrams ahead of their tasks may not take any for a long time.
  if (tasks.empty() && queued_bytes_ > 0) store_unless_busy();
}

void Ledger::enter(std::span<const TaskId> tasks, const Results& results) {
  const std::size_t bytes = results.diagrams.records().size_bytes();
  DiagramList copy = results.diagrams;
  std::unique_lock lock(mutex_);
  // In this order, whichever step throws, no task is done without its counts and diagrams.
  if (bytes > 0) {
    queue_.push_back(std::move(copy));
    queued_bytes_ += bytes + 2 * sizeof(DiagramList);
  }
  state_.levels.reserve(results.levels.size());
  mark_done(tasks);
  add_counts(state_.levels, results.levels);
  const double share_done = state_.share_done();
  lock.unlock();

  if (queued_bytes_ > control_.queue_bytes()) {
    const std::lock_guard storing(storing_);
    if (queued_bytes_ > control_.queue_bytes()) store(false);
  }
  if (share_done < 1) control_.report(share_done);
}

void Ledger::mark_done(std::span<const TaskId> tasks) {
  const Part part = state_.identity.part;
  const bool was_sound = std::exchange(is_sound_, false);
  for (const TaskId task : tasks) {
    const std::size_t place = task / part.count;
    const bool is_open = place >= next_ && ahead_.next_missing(place) == place;
    if (task % part.count != part.index || is_open || !state_.done.insert(place, place + 1)) {
      throw std::logic_error("a task was finished that was not out");
    }
  }
  is_sound_ = was_sound;
}

void Ledger::store_unless_busy() {
  const std::unique_lock storing(storing_, std::try_to_lock);
  if (!storing) return;
  const bool is_due = checkpoint_ != nullptr && Clock::now() - last_save_ >= save_period_;
  if (is_due || queued_bytes_ > 0) store(is_due);
}

// The list comes last, since its sort may be cancelled or fail. That ends the run, and the
// checkpoint is still whole.
void Ledger::store(bool saves) {
  for (const DiagramList& each : write_queue(saves))
    diagrams_.add_records(each.records(), control_);
}

std::vector<DiagramList> Ledger::write_queue(bool saves) {
  std::unique_lock lock(mutex_);
  std::optional<RunState> state;
  if (saves && is_sound_) state = state_;
  std::vector<DiagramList> queue = std::exchange(queue_, {});
  queued_bytes_ = 0;
  lock.unlock();

  // After a failure in here the checkpoint refuses every later save.
  if (checkpoint_ != nullptr) checkpoint_->append(queue);
  if (state) {
    checkpoint_->save(*state);
    last_save_ = Clock::now();
  }
  return queue;
}

bool Ledger::is_finished() {
  const std::lock_guard lock(mutex_);
  return state_.is_finished();
}

Results Ledger::close() {
  if (!is_finished()) throw std::logic_error("the job has left tasks undone");
  assert(is_sound_ && open_ == 0);
  const std::lock_guard storing(storing_);
  store(false);
  control_.report(1);
  diagrams_.sort(control_);
  return {state_.levels, std::move(diagrams_)};
}

}  // namespace krajewski
