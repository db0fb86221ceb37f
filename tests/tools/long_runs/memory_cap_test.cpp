#include "tests/tools/long_runs/runs.hpp"

namespace krajewski::testing_support {
namespace {

class MemoryCap : public InFolder {
 protected:
  void SetUp() override {
    if (is_sanitized()) GTEST_SKIP() << "sanitizers take memory too";
  }

  void expect_kept(const std::string& run, int mebibytes) const {
    const std::string capped =
        fmt::format("command time -f %M -o peak krajewski {} --memory {}M | cksum", run, mebibytes);
    EXPECT_EQ(output_of(capped), output_of("krajewski " + run + " | cksum"));
    EXPECT_LE(std::stoi(folder.read("peak")), 1024 * mebibytes) << run;
  }
};
using MemoryCapSlow = MemoryCap;

TEST_F(MemoryCap, IsKeptWithTheSameBytes) {
  expect_kept("nets 5 5 --list i0 --threads 2", 16);
  expect_kept("search 6 --threads 2", 20);
}

TEST_F(MemoryCapSlow, DISABLED_IsKeptByLongListsAndTheirMerge) {
  expect_kept("nets 5 6 --list ir0 --threads 2", 32);
  output_of("for i in 0 1; do krajewski nets 5 5 --list ir0 --part $i/2 -o p$i; done");
  expect_kept("merge p0 p1", 16);
}

TEST_F(MemoryCap, ThatIsTooSmallSaysWhatIsNeeded) {
  const Outcome refusal = shell("krajewski nets 3 3 --threads 1 --memory 1M");
  EXPECT_EQ(refusal.status, 1);
  const std::size_t advice = refusal.err.find("--memory");
  ASSERT_NE(advice, std::string::npos) << refusal.err;
  const std::string option = refusal.err.substr(advice, refusal.err.find('M', advice) + 1 - advice);
  EXPECT_EQ(output_of("krajewski nets 3 3 --threads 1 " + option), output_of("krajewski nets 3 3"));
  expect_refusal("krajewski nets 3 3 --memory lots", 2, "--memory: 'lots' is not a size");
}

TEST_F(MemoryCap, IsKeptEvenIfTheDivisionIntoTasksDoesNotFit) {
  for (const char* run : {"search 10", "nets 8 8"}) {
    expect_refusal(
        fmt::format("command time -q -f %M -o peak krajewski {} --threads 2 --memory 24M", run), 1,
        "are needed; try --memory ");
    EXPECT_LE(std::stoi(folder.read("peak")), 24 * 1024) << run;
  }
}

TEST_F(MemoryCap, HoldsForEveryOptionAndCommand) {
  const auto outcome_of = [&](const char* run) {
    const Outcome outcome = shell(
        fmt::format("command time -q -f %M -o peak krajewski {} --threads 2 --memory 16M", run));
    EXPECT_LE(std::stoi(folder.read("peak")), 16 * 1024) << run;
    if (outcome.status != 0) {
      EXPECT_EQ(outcome.status, 1) << run;
      EXPECT_TRUE(contains(outcome.err, "--memory")) << run << '\n' << outcome.err;
    }
    return outcome.status;
  };
  EXPECT_EQ(outcome_of("nets 4 5 --dot n.dot"), 1);
  EXPECT_EQ(folder.names(), std::vector<std::string>{"peak"});
  EXPECT_EQ(outcome_of("nets 3 3 --dot n.dot --profile p.json --plot p.svg"), 0);
  for (const char* run : {"search 6 -o atlas.html", "search 5 --verify", "matrices 6"}) {
    outcome_of(run);
  }
}

TEST_F(MemoryCap, ReportsAListThatCannotGoToDisk) {
  const std::string run = "krajewski nets 5 5 --list ir0 --threads 1 --memory 16M";
  expect_refusal("TMPDIR=$PWD/nowhere " + run, 1, "cannot create a temporary file in");
  expect_refusal("ulimit -f 100; TMPDIR=$PWD " + run, 1, "cannot write a temporary file in");
  EXPECT_EQ(folder.names(), std::vector<std::string>());
}

}  // namespace
}  // namespace krajewski::testing_support
