#include "tests/tools/long_runs/runs.hpp"

namespace krajewski::testing_support {
namespace {

std::string mpirun(int ranks) {
  return fmt::format("timeout 100 '{}/../tools/long_runs/on-loopback' mpirun -n {} ",
                     KRAJEWSKI_TEST_DATA, ranks);
}

class Mpi : public InFolder {
 protected:
  void SetUp() override {
    if (shell("krajewski --version | grep MPI && command -v mpirun").status != 0) {
      GTEST_SKIP() << "there is no MPI";
    }
  }

  /// With no interval every task waits for the disk, which keeps the run going until the kill.
  void kill_a_rank_and_resume(const std::string& run, int ranks, int victim, int later_ranks) {
    const Outcome killed = shell(fmt::format(
        "rm -rf saved; {} sh -c 'echo $$ > pid$OMPI_COMM_WORLD_RANK; exec krajewski {} "
        "--checkpoint "
        "saved --checkpoint-interval 0' & await_progress; kill -KILL $(cat pid{}); wait $!",
        mpirun(ranks), run, victim));
    EXPECT_NE(killed.status, 0);
    EXPECT_NE(killed.status, 124) << "the other ranks hung";
    EXPECT_EQ(killed.out, "");
    const Outcome resumed =
        shell(mpirun(later_ranks) + "krajewski " + run + " --checkpoint saved -o out");
    EXPECT_TRUE(contains(resumed.err, "Resuming")) << resumed.err;
    EXPECT_TRUE(folder.read("out") == output_of("krajewski " + run)) << run;
  }
};
using MpiSlow = Mpi;
using Launcher = InFolder;

TEST_F(Mpi, GivesTheSameBytesOnOneToFourRanks) {
  for (int ranks = 1; ranks <= 4; ++ranks) {
    const std::string run = std::string("krajewski ") + short_runs[ranks % 3];
    const Outcome outcome = shell(mpirun(ranks) + run + " --threads 2");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_TRUE(outcome.out == output_of(run)) << run;
    EXPECT_EQ(outcome.err.find("omplete"), outcome.err.rfind("omplete")) << "only rank 0 sums up";
  }
}

TEST_F(Mpi, ResumesOnOtherRanksAfterOneIsKilled) {
  kill_a_rank_and_resume("nets 5 5 --list i", 3, 2, 4);
}

TEST_F(Mpi, RefusesRanksWithDifferentRuns) {
  expect_refusal(mpirun(1) + "krajewski nets 6 7 : -n 1 krajewski nets 4 4", 2,
                 "all ranks must run the same");
  for (const char* other :
       {"search 3", "search 2 --count", "search 2 -o out", "search 2 --part 1/2"}) {
    expect_refusal(mpirun(1) + "krajewski search 2 : -n 1 krajewski " + other, 2,
                   "all ranks must run the same");
  }
}

TEST_F(Mpi, LetsRanksWithDifferentPartsEachDoTheirOwn) {
  output_of(
      mpirun(3) +
      "bash -c 'krajewski search 4 --part $OMPI_COMM_WORLD_RANK/3 -o p-$OMPI_COMM_WORLD_RANK'");
  EXPECT_EQ(output_of("krajewski merge p-?"), output_of("krajewski search 4"));
}

TEST_F(Mpi, SaysThatItWaitsForARankAndGivesUp) {
  const Outcome outcome =
      shell("KRAJEWSKI_MPI_TIMEOUT=3 " + mpirun(1) + "krajewski search 3 -o out : -n 1 sleep 90");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(contains(outcome.err, "waiting for the others")) << outcome.err;
  EXPECT_TRUE(contains(outcome.err, "did not come")) << outcome.err;
  EXPECT_EQ(folder.names(), std::vector<std::string>());
}

TEST_F(MpiSlow, DISABLED_ResumesWhicheverRankIsKilled) {
  for (int ranks = 1; ranks <= 4; ++ranks) {
    for (const int victim : {0, ranks - 1}) {
      kill_a_rank_and_resume(victim == 0 ? "nets 5 5 --list ir0" : "search 7", ranks, victim,
                             5 - ranks);
    }
  }
}

TEST_F(MpiSlow, DISABLED_GivesTheSameBytesOverTcpAndInParts) {
  for (const std::string run :
       {"search 7", "nets 5 6", "nets 5 5 --list ir0", "search 7 --part 1/2"}) {
    EXPECT_TRUE(output_of("OMPI_MCA_btl=self,tcp " + mpirun(3) + "krajewski " + run) ==
                output_of("krajewski " + run))
        << run;
  }
}

TEST_F(Launcher, WithoutMpiMayRunOnlyIndependentProcesses) {
  expect_refusal("SLURM_STEP_NUM_TASKS=2 krajewski search 3", 2, "--mpi=pmix");
  output_of("SLURM_STEP_NUM_TASKS=2 krajewski search 3 --part 0/2");
  EXPECT_EQ(output_of("OMPI_COMM_WORLD_SIZE=2 KRAJEWSKI_MPI=off krajewski search 3 --count"),
            "27\n");
  EXPECT_EQ(output_of("SLURM_NTASKS=8 krajewski search 3 --count"), "27\n");
}

TEST_F(Launcher, IsNotTheShellOfSrun) {
  const std::string step = "SLURM_STEP_NUM_TASKS=2 SLURM_PTY_PORT=40000 ";
  for (const char* mpi : {"", "PMIX_RANK=0 ", "PMI_RANK=0 PMI_SIZE=2 "}) {
    EXPECT_EQ(output_of(step + mpi + "krajewski search 3 --count"), "27\n");
  }
  // A step that is started from that shell.
  expect_refusal("true | " + step + "sh -c 'SLURM_TASK_PID=$$ krajewski search 3'", 2,
                 "--mpi=pmix");
}

TEST_F(Launcher, OfOpenMpi5GetsNoSummaryBesideAList) {
  EXPECT_EQ(shell("PRTE_LAUNCHED=1 krajewski search 3").err, "");
  EXPECT_TRUE(contains(shell("PRTE_LAUNCHED=1 krajewski search 3 -o out").err, "27"));
}

TEST_F(Launcher, IsTheOnlyReasonToLoadMpi) {
  const Outcome outcome = shell("LD_DEBUG=files krajewski search 3");
  EXPECT_TRUE(contains(outcome.err, "libc."));
  EXPECT_FALSE(contains(outcome.err, "libmpi"));
}

}  // namespace
}  // namespace krajewski::testing_support
