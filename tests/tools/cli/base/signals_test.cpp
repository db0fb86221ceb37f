#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(Interruption, EndsARunWithItsStatusAndNoResult) {
  for (const auto& [name, status] : {std::pair{"INT", 130}, {"TERM", 143}, {"HUP", 143}}) {
    const Outcome outcome = run_shell(std::string("timeout --preserve-status -k 30 -s ") + name +
                                      " 0.5 krajewski nets 6 7 --threads 1");
    EXPECT_EQ(outcome.status, status);
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(contains(outcome.err, "interrupted")) << outcome.err;
    EXPECT_FALSE(contains(outcome.err, "\r")) << "there is no bar without a terminal";
  }
}

// The program has answered one line and waits for the next when the signal comes.
std::string interrupted(const std::string& words, const std::string& signal) {
  return "mkfifo in; krajewski canon in " + words + " & exec 3>in; echo 2: >&3; " +
         "until grep -qs 2: out .krajewski-*; do sleep 0.01; done; kill -" + signal +
         " $!; wait $!";
}

TEST(Interruption, ASignalLeavesTheOldFileAndNoOther) {
  const ScratchFolder folder;
  folder.write("out", "old");
  EXPECT_EQ(run_in(folder, interrupted("-o out", "TERM")).status, 143);
  EXPECT_EQ(folder.read("out"), "old");
  EXPECT_EQ(folder.names(), (std::vector<std::string>{"in", "out"}));
}

TEST(Interruption, AStreamThatWasCutShortSaysSoToItsReader) {
  const ScratchFolder folder;
  EXPECT_EQ(run_in(folder, interrupted(">out", "INT")).status, 130);
  EXPECT_EQ(folder.read("out"), "2:\n\n# INCOMPLETE: this output was cut short\n");
  const Outcome reader = run_program({"canon", folder / "out"});
  EXPECT_EQ(reader.status, 2);
  EXPECT_TRUE(contains(reader.err, "not complete"));
  EXPECT_EQ(reader.out, folder.read("out")) << "the mark is passed on";
}

TEST(Interruption, MarksAPipeThatIsNamedOrFull) {
  const ScratchFolder folder;
  run_in(folder, "mkfifo pipe; cat pipe >out & " + interrupted("-o pipe", "INT") + "; wait");
  EXPECT_TRUE(contains(folder.read("out"), "# INCOMPLETE"));
  // The reader starts only after the program has ended.
  const Outcome slow = run_in(folder,
                              "(timeout 1 krajewski canon < <(yes 2: 2>&-); touch ended) | "
                              "(until [[ -e ended ]]; do sleep 0.01; done; tail -n 1)");
  EXPECT_TRUE(slow.out.starts_with("# INCOMPLETE")) << slow.out;
}

TEST(Interruption, NohupIsRespected) {
  const ScratchFolder folder;
  const Outcome outcome =
      run_in(folder,
             "mkfifo in; trap '' HUP; krajewski canon in -o out & exec 3>in; kill -HUP $!; "
             "echo 2: >&3; exec 3>&-; wait $!");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(folder.read("out"), "2:\n");
}

}  // namespace
}  // namespace krajewski::testing_support
