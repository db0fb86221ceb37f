// Leader and followers as threads, with queues in place of MPI.
#include "engine/run/scheduler/ranks.hpp"
#include "tests/engine/run/mock_job.hpp"
#include "tests/support/scratch_folder.hpp"

#include <deque>
#include <future>
#include <mutex>

namespace krajewski::testing_support {
namespace {

struct Queues {
  std::mutex mutex;
  std::vector<std::deque<Message>> inboxes;
};

class QueueTransport final : public Transport {
 public:
  QueueTransport(Queues& queues, int rank) : queues_(queues), rank_(rank) {}

  int rank() const override { return rank_; }
  int ranks() const override { return int(queues_.inboxes.size()); }
  int ranks_on_this_machine() const override { return ranks(); }
  bool is_sending() override { return false; }
  void close() override {}

  void send(Message message) override {
    const std::lock_guard lock(queues_.mutex);
    queues_.inboxes[std::exchange(message.peer, rank_)].push_back(std::move(message));
  }

  std::optional<Message> receive() override {
    const std::lock_guard lock(queues_.mutex);
    auto& inbox = queues_.inboxes[rank_];
    if (inbox.empty()) return std::nullopt;
    Message message = std::move(inbox.front());
    inbox.pop_front();
    return message;
  }

 private:
  Queues& queues_;
  int rank_;
};

using Preparation = std::function<void(int rank, MockJob& job, std::atomic<bool>& cancel)>;

std::string run_on_ranks(int ranks, const MockRun& run, const Preparation& set_up) {
  Queues queues;
  queues.inboxes.resize(ranks);
  const auto be_rank = [&](int rank) {
    std::atomic<bool> cancel = false;
    MockJob job;
    set_up(rank, job, cancel);
    QueueTransport transport(queues, rank);
    RunControl control(run.options(1 + rank % 2, &cancel));
    return run_long(job, {.problem = run.problem, .transport = &transport}, control);
  };
  std::vector<std::future<void>> followers;
  for (int rank = 1; rank < ranks; ++rank) {
    followers.push_back(std::async(std::launch::async, [&, rank] { EXPECT_FALSE(be_rank(rank)); }));
  }
  return text_of(be_rank(0).value().results);
}

/// Holds up rank 0 until the others have run `count` tasks, and then calls `event` on those.
Preparation after_tasks_of_followers(int count,
                                     const std::function<void(std::atomic<bool>&)>& event) {
  return [=, seen = std::make_shared<std::atomic<int>>(0)](int rank, MockJob& job,
                                                           std::atomic<bool>& cancel) {
    job.before_task = [=, &cancel](TaskId) {
      if (rank != 0 && ++*seen >= count) event(cancel);
      while (rank == 0 && *seen < count) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    };
  };
}

const Preparation as_usual = [](int, MockJob&, std::atomic<bool>&) {};

TEST(Ranks, YieldWhatOneProcessDoes) {
  EXPECT_EQ(run_on_ranks(1, {mock_problem}, as_usual), whole_text());
  for (const int ranks : {2, 3, 4, 9}) {
    const Preparation busy_followers = after_tasks_of_followers(60, [](auto&) {});
    EXPECT_EQ(run_on_ranks(ranks, {mock_problem}, busy_followers), whole_text()) << ranks;
  }
}

TEST(Ranks, ReportAFollowersFailureAndResumeInAnotherNumber) {
  const ScratchFolder folder;
  const MockRun run{mock_problem, {}, folder.path()};
  const Preparation failing =
      after_tasks_of_followers(30, [](auto&) { throw RunError("no room"); });
  EXPECT_TRUE(refuses<RunError>([&] { run_on_ranks(2, run, failing); }, "rank 1: no room"));
  const Preparation signalled = after_tasks_of_followers(5, [](auto& cancel) { cancel = true; });
  EXPECT_TRUE(refuses<RunError>([&] { run_on_ranks(3, run, signalled); }, ": interrupted"));
  EXPECT_EQ(run_on_ranks(4, run, as_usual), whole_text());
  EXPECT_EQ(run_on_ranks(2, run, as_usual), whole_text());
}

TEST(Ranks, EndIfTheLeaderCannotStart) {
  const ScratchFolder folder;
  folder.write("krajewski.state", "nonsense\n");
  const MockRun run{mock_problem, {}, folder.path()};
  EXPECT_TRUE(refuses<InputError>([&] { run_on_ranks(3, run, as_usual); }, "damaged"));
}

TEST(Ranks, MustDivideTheWorkAlike) {
  const Preparation different = [](int rank, MockJob& job, std::atomic<bool>&) {
    job.tasks = 100 + rank;
    // Slow enough that rank 0 cannot finish alone before it hears of rank 1.
    job.before_task = [](TaskId) { std::this_thread::sleep_for(std::chrono::milliseconds(100)); };
  };
  EXPECT_TRUE(refuses<InputError>([&] { run_on_ranks(2, {mock_problem}, different); }, "rank 1"));
}

TEST(Ranks, AreCheckedEvenIfTheyComeAfterTheWorkIsDone) {
  Queues queues;
  queues.inboxes.resize(2);
  QueueTransport leading(queues, 0);
  QueueTransport late(queues, 1);
  const auto follower = std::async(std::launch::async, [&] {
    while (!late.receive()) std::this_thread::yield();
    late.send({0, Topic::hello, text_words("another run")});
    late.send({0, Topic::goodbye});
  });
  MockJob job;
  RunControl control(with_threads(1));
  const LongRun run{.problem = mock_problem, .transport = &leading};
  EXPECT_TRUE(refuses<InputError>([&] { run_long(job, run, control); }, "rank 1 has another run"));
}

TEST(Ranks, ThatFallSilentAreNamedAndGivenUp) {
  const ScratchFolder folder;
  const MockRun saved{mock_problem, {}, folder.path()};
  // In the second round the silent rank holds no task, so the run can do without it.
  for (const bool holds_a_task : {true, false}) {
    Queues queues;
    queues.inboxes.resize(2);
    QueueTransport leading(queues, 0);
    if (holds_a_task) QueueTransport(queues, 1).send({0, Topic::request, {1}});
    MockJob job;
    job.before_task = [&](TaskId) {
      for (QueueTransport silent(queues, 1); holds_a_task && job.tasks_run == 0;) {
        if (silent.receive()) break;
      }
    };
    std::string warnings;
    RunOptions options = saved.options(1);
    options.on_warning = [&](const std::string& text) { warnings += text; };
    RunControl control(options);
    const LongRun run{.problem = mock_problem, .transport = &leading, .rank_timeout = 0.3};
    if (holds_a_task) {
      EXPECT_TRUE(refuses<RunError>([&] { run_long(job, run, control); }, "rank 1 has given no"));
    } else {
      EXPECT_EQ(text_of(run_long(job, run, control).value().results), whole_text());
    }
    EXPECT_NE(warnings.find("rank 1"), std::string::npos);
  }
}

/// What rank 0 concludes. The others must agree.
Cooperation cooperation_among(const std::vector<Assignment>& all) {
  Queues queues;
  queues.inboxes.resize(all.size());
  const auto be_rank = [&](int rank) {
    QueueTransport transport(queues, rank);
    return compare_assignments(all[rank], transport);
  };
  std::vector<std::future<Cooperation>> followers;
  for (int rank = 1; rank < std::ssize(all); ++rank) {
    followers.push_back(std::async(std::launch::async, be_rank, rank));
  }
  const Cooperation result = be_rank(0);
  for (auto& follower : followers) EXPECT_EQ(follower.get(), result);
  return result;
}

TEST(Ranks, WorkTogetherOrEachOnItsOwnPartOrNotAtAll) {
  const auto part = [](std::uint32_t index, std::uint32_t count, const std::string& file) {
    return Assignment{"search 4", {index, count}, "--output " + file, file};
  };
  const Assignment first = part(0, 3, "a");
  EXPECT_EQ(cooperation_among({first, first, first}), Cooperation::together);
  EXPECT_EQ(cooperation_among({first, part(2, 3, "c"), part(1, 3, "b")}), Cooperation::apart);
  EXPECT_EQ(cooperation_among({part(0, 2, ""), part(1, 2, "")}), Cooperation::apart);
  const auto is_refused = [](const std::vector<Assignment>& all, std::string_view phrase) {
    return refuses<InputError>([&] { cooperation_among(all); }, phrase);
  };
  EXPECT_TRUE(is_refused({first, {"search 5", {1, 3}, "", ""}}, "rank 1 has search 5"));
  EXPECT_TRUE(is_refused({first, part(1, 2, "b")}, "rank 1 has the part 1/2"));
  EXPECT_TRUE(is_refused({first, part(1, 3, "b"), part(1, 3, "c")}, "rank 2 has the part 1/3"));
  EXPECT_TRUE(is_refused({first, part(0, 3, "b")}, "rank 1 has the words '--output b'"));
  EXPECT_TRUE(is_refused({first, part(1, 3, "a")}, "to one file, a"));
}

}  // namespace
}  // namespace krajewski::testing_support
