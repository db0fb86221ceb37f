// Limits on addresses, on processes and on processor time.
#include "tests/tools/long_runs/runs.hpp"

namespace krajewski::testing_support {
namespace {

class SharedMachine : public InFolder {
 protected:
  void SetUp() override {
    if (is_sanitized()) GTEST_SKIP() << "sanitizers need addresses and threads too";
  }

  void expect_fewer_threads(const std::string& limit, const std::string& program) const {
    for (const char* run : {"search 5 --count", "nets 4 4", "matrices 4",
                            "check --matrix '-2 1 -2; 1 0 1; -2 1 0'"}) {
      const Outcome outcome = shell(fmt::format("{} {} {} --threads 16", limit, program, run));
      EXPECT_EQ(outcome.status, 0) << run << '\n' << outcome.err;
      EXPECT_EQ(outcome.out, output_of(fmt::format("krajewski {}", run))) << run;
      if (std::string_view(run).starts_with("check")) continue;  // It may need no thread.
      EXPECT_TRUE(contains(outcome.err, " of 16 threads")) << run << '\n' << outcome.err;
      EXPECT_EQ(outcome.err.find("going on"), outcome.err.rfind("going on")) << outcome.err;
    }
  }
};

TEST_F(SharedMachine, GoesOnWithFewerThreadsIfAddressesAreShort) {
  expect_fewer_threads("ulimit -v 200000;", "krajewski");
  expect_fewer_threads("ulimit -d 100000;", "krajewski");
  EXPECT_EQ(output_of("ulimit -v 200000; krajewski search 5 --count --threads 512"), "1543\n");
}

TEST_F(SharedMachine, GoesOnWithFewerThreadsIfProcessesAreLimited) {
  // The limit does not bind root.
  const bool is_root = output_of("id -u") == "0\n";
  const std::string user = is_root ? "setpriv --reuid=65534 --regid=65534 --clear-groups" : "";
  output_of("cp \"$(command -v krajewski)\" program && chmod a+rx . program");
  if (shell(user + " prlimit --nproc=1 ./program --version").status != 0) {
    GTEST_SKIP() << "the program cannot be run under that limit here";
  }
  expect_fewer_threads(user + " prlimit --nproc=1", "./program");
}

TEST_F(SharedMachine, SavesWhenTheProcessorTimeIsUp) {
  expect_refusal("ulimit -S -t 1; krajewski nets 6 7 --checkpoint saved", 143, "goes on from");
}

}  // namespace
}  // namespace krajewski::testing_support
