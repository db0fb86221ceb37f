#include "tests/tools/long_runs/runs.hpp"

#include <random>

namespace krajewski::testing_support {
namespace {

class Resume : public InFolder {
 protected:
  /// The moments grow later, so that the run ends on a machine of any speed.
  void kill_until_it_ends(const std::string& run, unsigned seed, double latest) {
    const std::string expected = output_of("krajewski " + run);
    std::mt19937 random(seed);
    for (int kills = 0;; ++kills, latest *= 1.1) {
      const double moment = std::uniform_real_distribution(0.001, latest)(random);
      const Outcome outcome =
          shell(fmt::format("timeout --foreground --preserve-status -s {} {:.4f} krajewski {} "
                            "--threads {} --checkpoint 'saved {}' "
                            "--checkpoint-interval 0.02",
                            std::array{"KILL", "KILL", "INT", "TERM"}[random() % 4], moment, run,
                            1 + random() % 3, seed));
      if (outcome.status == 0) {
        EXPECT_TRUE(outcome.out == expected) << run << ", seed " << seed;
        return;
      }
      ASSERT_TRUE(outcome.status == 137 || outcome.status == 130 || outcome.status == 143)
          << run << ", seed " << seed << ", kill " << kills << ": " << outcome.err;
    }
  }
};
using ResumeSlow = Resume;

TEST_F(Resume, GivesTheSameBytesAfterKillsAtRandomMoments) {
  unsigned seed = 0;
  for (const char* run : short_runs) kill_until_it_ends(run, ++seed, 0.02);
}

TEST_F(ResumeSlow, DISABLED_GivesTheSameBytesAfterManyKills) {
  unsigned seed = 0;
  for (int round = 0; round < 2; ++round) {
    for (const char* run : {"search 7", "search 7 --part 1/3", "nets 5 6", "nets 5 5 --list ir0"}) {
      kill_until_it_ends(run, ++seed, 0.1);
    }
  }
}

TEST_F(Resume, AnInterruptSaysHowFarItGotAndHowToGoOn) {
  for (const auto& [run, signal, status] :
       {std::tuple(endless_runs[0], "INT", 130), {endless_runs[1], "TERM", 143}}) {
    expect_refusal(
        fmt::format("rm -rf saved; krajewski {} --checkpoint saved --checkpoint-interval "
                    "0.1 -o out & await_progress; kill -{} $!; wait $!",
                    run, signal),
        status, "% of the work done; the same command goes on from the checkpoint saved");
    EXPECT_EQ(folder.names(), std::vector<std::string>{"saved"});
  }
}

TEST_F(Resume, TheWarningsOfASchedulerSaveTheCheckpoint) {
  for (const char* signal : {"XCPU", "USR1", "USR2"}) {
    // The first save is of the empty state, and no other would be due for ten seconds.
    expect_refusal(
        fmt::format(
            "rm -rf saved; krajewski nets 6 7 --checkpoint saved & "
            "until [[ -e saved/krajewski.state ]] || ((SECONDS > 100)); do sleep 0.01; done; "
            "ln saved/krajewski.state saved/first; kill -{} $!; wait $!",
            signal),
        143, "the same command goes on from the checkpoint saved");
    output_of("[[ ! saved/first -ef saved/krajewski.state ]]");
  }
}

TEST_F(Resume, NeedsNoLockIfAskedSo) {
  EXPECT_EQ(output_of("krajewski search 3 --count --checkpoint saved --no-lock; ls saved"),
            "27\nkrajewski.diagrams\nkrajewski.state\n");
  expect_refusal("krajewski search 3 --no-lock", 2, "needs --checkpoint");
}

TEST_F(Resume, RefusesACheckpointInUseForeignOrDamaged) {
  expect_refusal(
      "krajewski nets 6 7 --threads 1 --checkpoint saved --checkpoint-interval 0.1 & "
      "await_progress; "
      "krajewski nets 6 7 --checkpoint saved; status=$?; kill $!; wait; exit $status",
      1, "saved is in use");
  expect_refusal("krajewski search 4 --checkpoint saved", 2, "another run: 'nets 6 7'");
  expect_refusal("sed -i 's/^done 0/done 1/' saved/*.state; krajewski nets 6 7 --checkpoint saved",
                 2, "saved/krajewski.state is damaged");
}

TEST_F(Resume, GoesOnAfterAFailedWrite) {
  const std::string run = "krajewski nets 4 5 --list ir0";
  expect_refusal("ulimit -f 200; " + run + " --checkpoint saved --checkpoint-interval 0.01", 1,
                 "the last good checkpoint is intact");
  EXPECT_EQ(output_of(run + " --checkpoint saved | cksum"), output_of(run + " | cksum"));
}

TEST_F(Resume, RefusesBadOptions) {
  expect_refusal("krajewski search 3 --checkpoint-interval 5", 2, "needs --checkpoint");
  expect_refusal("krajewski search 3 --checkpoint a --checkpoint-interval 5m", 2, "takes seconds");
  expect_refusal("touch file; krajewski search 3 --checkpoint file", 2, "folder 'file'");
  expect_refusal("krajewski search 3 --checkpoint ''", 2, "checkpoint");
}

}  // namespace
}  // namespace krajewski::testing_support
