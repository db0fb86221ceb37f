#include "engine/run/stored/checkpoint.hpp"

#include <krajewski/matrices.hpp>

#include "tests/engine/run/mock_job.hpp"
#include "tests/support/scratch_folder.hpp"

#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <random>

namespace {
bool has_flock = true;
}

/// Stands in for the C library's in this test program.
extern "C" int flock(int descriptor, int operation) noexcept {
  if (has_flock) return int(syscall(SYS_flock, descriptor, operation));
  errno = ENOSYS;
  return -1;
}

namespace krajewski::testing_support {
namespace {

constexpr const char* state = "krajewski.state";
constexpr const char* diagrams = "krajewski.diagrams";

class Checkpoints : public testing::Test {
 protected:
  /// Cancels the run when it comes to this task.
  void run_until(TaskId last, int threads = 1) {
    std::atomic<bool> cancel = false;
    job.before_task = [&](TaskId task) {
      if (task >= last) cancel = true;
    };
    EXPECT_THROW(run_mock(job, run, threads, &cancel), Cancelled);
    job.before_task = [](TaskId) {};
    job.tasks_run = 0;
  }

  std::string resumed() { return text_of(run_mock(job, run).results); }

  template <class Error = InputError>
  testing::AssertionResult is_refused_untouched(std::string_view phrase) {
    const auto content = [&] {
      std::string all;
      for (const std::string& name : folder.names()) all += folder.read(name);
      return all;
    };
    const std::string before = content();
    const auto result = refuses<Error>([&] { resumed(); }, phrase);
    return content() == before ? result : testing::AssertionFailure() << "the files have changed";
  }

  ScratchFolder folder;
  MockJob job;
  MockRun run{mock_problem, {}, folder.path()};
};

TEST_F(Checkpoints, ResumeWithoutRepeatingWork) {
  run_until(40);
  EXPECT_EQ(resumed(), whole_text());
  EXPECT_EQ(job.tasks_run, 60);
  EXPECT_EQ(resumed(), whole_text());
  EXPECT_EQ(job.tasks_run, 60);
}

TEST_F(Checkpoints, ResumeWithAnyThreadsBatchesAndRecordWidths) {
  std::mt19937 random(5);
  for (TaskId last = 0; last < 100; last += 1 + random() % 20) {
    job.batch = 1 + random() % 5;
    job.max_level = int(5 + random() % 20);
    run_until(last, int(1 + random() % 4));
  }
  EXPECT_EQ(resumed(), whole_text());
}

TEST_F(Checkpoints, AreSavedWhileTheRunGoesOn) {
  run.checkpoint_seconds = 0;
  job.tasks = 10;
  job.before_task = [&](TaskId task) {
    std::istringstream text(folder.read(state));
    EXPECT_EQ(read_checkpoint_state(text, state).run.done.size(), task);
  };
  resumed();
  EXPECT_EQ(job.tasks_run, 10);
}

TEST_F(Checkpoints, SurviveWhatAPowerCutLeavesOfASave) {
  run_until(40);
  folder.write(diagrams, folder.read(diagrams) + std::string(100'001, '\xff'));
  folder.write("krajewski.state.new", "krajewski checkp");
  run_until(70);
  EXPECT_EQ(resumed(), whole_text());
}

TEST_F(Checkpoints, WithAnyByteChangedOrCutOffAreRefused) {
  job.diagrams = 2;
  run_until(40);
  for (const char* name : {state, diagrams}) {
    const std::string sound = folder.read(name);
    for (std::size_t at = 0; at + 1 < sound.size(); ++at) {
      std::string damaged = sound;
      damaged[at] ^= 1;
      folder.write(name, damaged);
      EXPECT_TRUE(is_refused_untouched(std::string(name) + " is ")) << at;
      folder.write(name, sound.substr(0, at));
      EXPECT_TRUE(is_refused_untouched("truncated")) << at;
    }
    folder.write(name, sound);
  }
}

TEST_F(Checkpoints, WithAFileMissingOrLengthenedAreRefused) {
  run_until(40);
  for (const char* name : {state, diagrams}) {
    const std::string sound = folder.read(name);
    std::filesystem::remove(folder / name);
    EXPECT_TRUE(is_refused_untouched("missing"));
    folder.write(name, sound);
  }
  folder.write(state, folder.read(state) + "done 40 100\n");
  EXPECT_TRUE(is_refused_untouched("damaged"));
}

TEST_F(Checkpoints, OfAnotherRunAreRefused) {
  run_until(40);
  run.part = {0, 2};
  EXPECT_TRUE(is_refused_untouched("another run: 'search 5', not 'search 5 --part 0/2'"));
  run = {Search{.size = 5, .max_level = 4}, {}, folder.path()};
  EXPECT_TRUE(is_refused_untouched("another run"));
}

TEST_F(Checkpoints, OfAnotherDivisionServeOnlyIfFinished) {
  run_until(40);
  job.tasks = 101;
  EXPECT_TRUE(is_refused_untouched("another release"));
  job.tasks = 100;
  job.division = "mock 2";
  EXPECT_TRUE(is_refused_untouched("another release"));
  job.division = "mock 1";
  resumed();
  job.division = "mock 2";
  EXPECT_EQ(resumed(), whole_text());
}

TEST_F(Checkpoints, InUseAreRefused) {
  run_until(40);
  const Checkpoint other(folder.path(), {mock_problem, {}, ""});
  EXPECT_TRUE(is_refused_untouched<RunError>("in use"));
}

TEST_F(Checkpoints, WorkWithoutFlockOnlyIfAskedTo) {
  run_until(40);
  has_flock = false;
  EXPECT_TRUE(is_refused_untouched<RunError>("--no-lock"));
  run.lock_checkpoint = false;
  EXPECT_EQ(resumed(), whole_text());
  EXPECT_EQ(job.tasks_run, 60);
  has_flock = true;
}

TEST_F(Checkpoints, AreSavedWhenMemoryRunsOut) {
  job.before_task = [](TaskId task) {
    if (task == 40) throw std::bad_alloc();
  };
  EXPECT_THROW(resumed(), std::bad_alloc);
  job.before_task = [](TaskId) {};
  EXPECT_EQ(resumed(), whole_text());
  EXPECT_EQ(job.tasks_run, 100);
}

TEST_F(Checkpoints, ServeTheFunctionsOfTheLibrary) {
  const auto in = [&](const char* name) { return RunOptions{.checkpoint = folder / name}; };
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(collect(Search{4}, in("search")), collect(Search{4}));
    EXPECT_EQ(count(Search{4}, in("search")), count(Search{4}));
    EXPECT_EQ(count(Nets{3, 3}, in("counts")), count(Nets{3, 3}));
    EXPECT_EQ(collect(Nets{3, 3}, in("list")), collect(Nets{3, 3}));
    EXPECT_EQ(minimal_matrices(3, Ko::zero, in("matrices")), minimal_matrices(3, Ko::zero));
  }
  for (const char* name : {"search", "counts", "list", "matrices"}) {
    EXPECT_TRUE(refuses<InputError>([&] { count(Search{2}, in(name)); }, "another run")) << name;
  }
  EXPECT_THROW(count(Search{2}, {.checkpoint_seconds = -1}), InputError);
}

TEST_F(Checkpoints, StayIntactOnAFullDisk) {
  run_until(40);
  const std::string good = folder.read(state);
  job.before_task = [&](TaskId task) {
    if (task == 50) std::filesystem::create_symlink("/dev/full", folder / "krajewski.state.new");
  };
  EXPECT_TRUE(refuses<RunError>([&] { resumed(); }, "No space left on device; the last good"));
  EXPECT_EQ(folder.read(state), good);
  job.before_task = [](TaskId) {};
  EXPECT_EQ(resumed(), whole_text());
}

TEST_F(Checkpoints, StayIntactIfAWriteFailsHalfWay) {
  const std::string& expected = whole_text();
  run.checkpoint_seconds = 0;
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  for (const rlim_t bytes : {50, 1001, 5003}) {
    const rlimit tight{bytes, usual.rlim_max};
    setrlimit(RLIMIT_FSIZE, &tight);
    const int threads = bytes < 5000 ? 3 : 1;  // One thread alone is sure to save some tasks.
    const auto result = refuses<RunError>([&] { run_mock(job, run, threads); }, "cannot write");
    setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_TRUE(result) << bytes;
  }
  std::signal(SIGXFSZ, handler);
  run.checkpoint_seconds = 60;
  job.tasks_run = 0;
  EXPECT_EQ(resumed(), expected);
  EXPECT_LT(job.tasks_run, 100);
}

}  // namespace
}  // namespace krajewski::testing_support
