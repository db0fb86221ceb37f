// A job whose tasks hand out the stored 5x5 list, each diagram twice, and count themselves.
#pragma once

#include "engine/run/scheduler/scheduler.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <sstream>
#include <thread>

namespace krajewski::testing_support {

inline const Problem mock_problem = Search{.size = 5};

inline const std::vector<Code>& mock_codes() {
  static const std::vector<Code> codes = [] {
    std::vector<Code> result;
    for (const Diagram& diagram : expected_irreducibles(5)) {
      result.push_back(encode(flatten(normal_form(diagram)), Relabelling::identity()));
    }
    return result;
  }();
  return codes;
}

class MockJob final : public Job {
 public:
  std::string division = "mock 1";
  std::size_t tasks = 100;
  std::size_t diagrams = mock_codes().size();
  std::size_t batch = 1;
  int max_level = 10;
  std::function<void(TaskId)> before_task = [](TaskId) {};
  std::atomic<std::size_t> tasks_run = 0;

  std::string identity() const override { return division; }
  Results empty_results() const override { return {{}, DiagramList(5, Ko::zero, max_level)}; }
  std::size_t plan(RunControl& /*control*/) override { return tasks; }

  // Plain threads, which ThreadSanitizer understands.
  void run(TaskFeed& feed, RunControl& control) override {
    std::vector<std::exception_ptr> errors(control.threads());
    std::vector<std::thread> threads;
    threads.reserve(errors.size());
    for (auto& error : errors) {
      threads.emplace_back([&] {
        try {
          work(feed, control);
        } catch (...) {
          error = std::current_exception();
        }
      });
    }
    for (std::thread& thread : threads) thread.join();
    for (const auto& error : errors) {
      if (error) std::rethrow_exception(error);
    }
  }

 private:
  void work(TaskFeed& feed, const RunControl& control) {
    for (auto taken = feed.take(batch); !taken.empty(); taken = feed.take(batch)) {
      Results early = empty_results();
      Results late = empty_results();
      late.levels = {{.level = 1}};
      for (const TaskId task : taken) {
        before_task(task);
        control.throw_if_cancelled();
        add_share(early.diagrams, task);
        add_share(late.diagrams, (task + 1) % tasks);
        late.levels[0].main_net += 1;
        late.levels[0].r += task * task;
        ++tasks_run;
      }
      feed.finish({}, early);
      feed.finish(taken, late);
    }
  }

  void add_share(DiagramList& list, std::size_t share) const {
    for (std::size_t k = share; k < diagrams; k += tasks) list.add(mock_codes()[k], Label::i);
  }
};

inline RunOptions with_threads(int threads, const std::atomic<bool>* cancel = nullptr) {
  return {.threads = threads, .on_progress = {}, .cancel = cancel, .memory_bytes = 1 << 24};
}

inline std::string text_of(const Results& results) {
  std::ostringstream text;
  for (const LevelCount& count : results.levels) text << count << '\n';
  results.diagrams.for_each([&](const Diagram& diagram, Label label) {
    text << char(label) << to_string(diagram) << '\n';
  });
  return text.str();
}

/// A run of the mock, with the options that concern its checkpoint.
struct MockRun {
  Problem problem = mock_problem;
  Part part = {};
  std::string checkpoint = {};
  double checkpoint_seconds = 60;
  bool lock_checkpoint = true;

  RunOptions options(int threads, const std::atomic<bool>* cancel = nullptr) const {
    RunOptions result = with_threads(threads, cancel);
    result.checkpoint = checkpoint;
    result.checkpoint_seconds = checkpoint_seconds;
    result.lock_checkpoint = lock_checkpoint;
    return result;
  }
};

inline RunResult run_mock(Job& job, const MockRun& run = {}, int threads = 1,
                          const std::atomic<bool>* cancel = nullptr) {
  RunControl control(run.options(threads, cancel));
  return run_long(job, {run.problem, run.part}, control).value();
}

/// What the unchanged mock yields.
inline const std::string& whole_text() {
  static MockJob job;
  static const std::string text = text_of(run_mock(job).results);
  return text;
}

/// Passes if the action throws an Error whose message holds the phrase.
template <class Error>
testing::AssertionResult refuses(const std::function<void()>& action, std::string_view phrase) {
  try {
    action();
  } catch (const Error& error) {
    if (std::string_view(error.what()).find(phrase) != std::string_view::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "the message is: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace krajewski::testing_support
