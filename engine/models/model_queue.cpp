#include "engine/models/model_queue.hpp"

#include "engine/run/threads.hpp"

#include <algorithm>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t diagrams_at_once = 8192;
constexpr std::uint64_t candidates_to_list = 1024;
constexpr std::uint64_t candidates_to_count = 16384;
constexpr std::uint64_t portions_for_a_thread = 16;
constexpr int most_busy_threads = 64;  // It bounds the memory of a batch.

/// Keeps what concerns one diagram only.
template <class Work>
std::exception_ptr error_of(Work work) {
  try {
    work();
  } catch (const InputError&) {
    return std::current_exception();
  } catch (const RunError&) {
    return std::current_exception();
  }
  return nullptr;
}

}  // namespace

ModelQueue::ModelQueue(ModelChoice choice, const RunOptions& options)
    : choice_(std::move(choice)), control_(options) {
  check_choice(choice_);
}

void ModelQueue::add(Diagram diagram) {
  waiting_.push_back({std::make_shared<const Diagram>(std::move(diagram))});
  ++added_;
}

void ModelQueue::prepare() {
  const std::size_t count = std::min(waiting_.size(), diagrams_at_once);
  control_.execute([&] {
    parallel_for(count, [&](std::size_t k) {
      control_.throw_if_cancelled();
      Waiting& next = waiting_[k];
      next.error = error_of([&] { next.models = DiagramModels::of(*next.diagram, choice_); });
    });
  });
  prepared_ = count;
}

std::vector<ModelPortion> ModelQueue::next_batch(const Keep& keep) {
  if (waiting_.empty()) return {};
  if (prepared_ == 0) prepare();
  std::vector<ModelPortion> portions;
  std::vector<Range> ranges = cut_ranges(keep ? candidates_to_list : candidates_to_count, portions);
  control_.execute([&] {
    parallel_for(ranges.size(), [&](std::size_t k) {
      control_.throw_if_cancelled();
      // Moved out, so that a finished diagram's symmetries are freed at once.
      const Range range = std::move(ranges[k]);
      range.examine(keep, portions[range.portion]);
    });
  });
  end_failed_diagrams(portions);
  report_progress();
  return portions;
}

std::vector<ModelQueue::Range> ModelQueue::cut_ranges(std::uint64_t length,
                                                      std::vector<ModelPortion>& portions) {
  std::vector<Range> ranges;
  const std::uint64_t budget =
      length * portions_for_a_thread * std::min(control_.threads(), most_busy_threads);
  for (std::uint64_t taken = 0; taken < budget && prepared_ > 0;) {
    Waiting& next = waiting_.front();
    const std::uint64_t total = next.models ? next.models->candidates() : 0;
    const std::uint64_t begin = next.next_candidate;
    const std::uint64_t end = next.next_candidate = std::min(begin + length, total);
    if (end > begin) ranges.push_back({next.models, begin, end, portions.size()});
    portions.push_back({next.diagram, 0, {}, {}, next.error, end == total});
    taken += end - begin;
    if (end == total) waiting_.pop_front(), --prepared_;
  }
  return ranges;
}

void ModelQueue::Range::examine(const Keep& keep, ModelPortion& result) const {
  std::function<void(Model&&)> visit;
  if (keep) visit = [&](Model&& model) { keep(std::move(model), result); };
  result.error = error_of([&] { result.count = models->examine(begin, end, visit); });
}

void ModelQueue::end_failed_diagrams(std::vector<ModelPortion>& portions) {
  std::shared_ptr<const Diagram> failed;
  std::size_t kept = 0;
  for (ModelPortion& portion : portions) {
    if (portion.diagram == failed) continue;
    if (portion.error) failed = portion.diagram, portion.is_last = true;
    if (&portion != &portions[kept]) portions[kept] = std::move(portion);
    ++kept;
  }
  portions.resize(kept);
  if (prepared_ > 0 && waiting_.front().diagram == failed) waiting_.pop_front(), --prepared_;
}

void ModelQueue::report_progress() {
  double done = double(added_ - waiting_.size());
  if (prepared_ > 0 && waiting_.front().models) {
    done += double(waiting_.front().next_candidate) / double(waiting_.front().models->candidates());
  }
  control_.report(done / double(added_));
}

struct ModelStream::State {
  State(const ModelChoice& choice, const RunOptions& options) : queue(choice, options) {}

  /// Passes over the portions that are used up, and throws their errors.
  bool has_model(const ModelQueue::Keep& keep) {
    for (;; ++portion, model = 0) {
      if (portion == batch.size()) {
        batch = queue.next_batch(keep);
        portion = 0;
        if (batch.empty()) return false;
      }
      if (model < batch[portion].count) return true;
      if (const auto error = std::exchange(batch[portion].error, nullptr)) {
        std::rethrow_exception(error);
      }
    }
  }

  ModelQueue queue;
  std::vector<ModelPortion> batch;
  std::size_t portion = 0;
  std::uint64_t model = 0;
};

ModelStream::ModelStream(const ModelChoice& choice, const RunOptions& options)
    : state_(std::make_unique<State>(choice, options)) {}

ModelStream::~ModelStream() = default;

void ModelStream::add(Diagram diagram) {
  state_->queue.add(std::move(diagram));
}

std::optional<ModelStream::Item> ModelStream::next() {
  static const ModelQueue::Keep keep = [](Model&& model, ModelPortion& portion) {
    portion.models.push_back(std::move(model));
  };
  if (!state_->has_model(keep)) return std::nullopt;
  ModelPortion& portion = state_->batch[state_->portion];
  return Item{*portion.diagram, std::move(portion.models.at(state_->model++))};
}

std::uint64_t ModelStream::count() {
  std::uint64_t total = 0;
  try {
    while (state_->has_model(nullptr)) {
      const std::uint64_t count = state_->batch[state_->portion].count;
      total += count - std::exchange(state_->model, count);
    }
  } catch (...) {
    // The rest of the batch was only counted, so next() could not go on from it.
    state_->queue.clear();
    state_->batch.clear();
    state_->portion = state_->model = 0;
    throw;
  }
  return total;
}

}  // namespace krajewski
