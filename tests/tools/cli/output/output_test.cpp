#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

const std::string model = "3: (1,1)>(1,2) (3,2)<(3,1)(3,1)";

TEST(Output, TheExtensionPicksTheFormatUnlessOneIsNamed) {
  const ScratchFolder folder;
  const auto written = [&](const char* name, Names words = {}) {
    words.insert(words.begin(), {"canon", model, "-o", folder / name});
    EXPECT_EQ(run_program(words).out, "");
    return folder.read(name);
  };
  const std::string object =
      R"j({"diagram":"3: (1,1)>(1,2) (3,2)<(3,1)(3,1)","n":3,"ko":0,"level":3,"label":"i","det":2,)j"
      R"j("matrix":[[2,-1,2],[-1,0,-1],[2,-1,0]],"connected":true,"orientable":true})j";
  EXPECT_EQ(written("a.jsonl"), object + "\n");
  EXPECT_EQ(written("a.json"), "[\n" + object + "\n]\n");
  EXPECT_EQ(written("a.CSV"), "diagram,n,ko,level,label,det,matrix,connected,orientable\n\"" +
                                  model +
                                  "\",3,0,3,i,2,\"[[2,-1,2],[-1,0,-1],[2,-1,0]]\",true,true\n");
  EXPECT_EQ(written("a.list"), model + "\n");
  EXPECT_EQ(written("b.csv", {"--format", "text"}), model + "\n");
  for (const char* name : {"a.svg", "a.pdf", "a.XLSX", "a.txt.gz"}) {
    EXPECT_EQ(run_program({"canon", model, "-o", folder / name}).status, 2) << name;
  }
  EXPECT_EQ(folder.names(), (Names{"a.CSV", "a.json", "a.jsonl", "a.list", "b.csv"}));
}

TEST(Output, KeepsLinksAndPermissions) {
  const ScratchFolder folder;
  fs::permissions(folder.write("real", "old"), fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("real", folder / "link");
  EXPECT_EQ(run_program({"canon", "2:", "-o", folder / "link"}).status, 0);
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(folder.read("real"), "2:\n");
  EXPECT_EQ(fs::status(folder / "real").permissions() & fs::perms::others_read, fs::perms::none);
}

TEST(Output, AnEmptyResultStillReplacesTheFile) {
  const ScratchFolder folder;
  EXPECT_EQ(run_program({"canon", "-o", folder.write("a", "old")}).status, 0);
  EXPECT_EQ(folder.read("a"), "");
}

TEST(Output, APathThatCannotBeWrittenIsRefusedBeforeTheWork) {
  const ScratchFolder folder;
  for (const std::string& path : {folder / "none/a", folder.path().string()}) {
    const Outcome outcome = run_program({"nets", "7", "8", "-o", path});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(contains(outcome.err, "cannot write " + path)) << outcome.err;
  }
}

TEST(Output, AFullDiskIsAnErrorAndKeepsTheOldFile) {
  const Outcome device = run_shell("krajewski canon 2: >/dev/full");
  EXPECT_EQ(device.status, 1);
  EXPECT_EQ(device.err, "krajewski: cannot write to standard output: No space left on device\n");

  const ScratchFolder folder;
  folder.write("a", "old");
  EXPECT_EQ(run_in(folder, "ulimit -f 1; krajewski canon -o a < <(yes 2:)").status, 1);
  EXPECT_EQ(folder.read("a"), "old");
  EXPECT_EQ(folder.names(), Names{"a"});
}

TEST(Output, ANameForADescriptorIsWrittenThroughIt) {
  const ScratchFolder folder;
  EXPECT_EQ(run_in(folder,
                   "for n in 2 3; do krajewski search $n --count -o /dev/fd/3; done 3>>all; "
                   "ln -s /proc/self/fd/4 link; "
                   "{ echo a >&4; krajewski canon 2: -o link; echo b >&4; } 4>shared; "
                   "exec 5>>all; krajewski canon 3: -o /proc/$$/fd/5; cat all shared")
                .out,
            "1\n27\n3:\na\n2:\nb\n");
  for (const std::string words : {"--profile /dev/stderr", "--plot /dev/fd/2", "--dot /dev/stderr",
                                  "-o /dev/stderr", "--profile log"}) {
    folder.write("log", "old\n");
    EXPECT_EQ(run_in(folder, "krajewski nets 2 2 -q 2>>log " + words).status, 0) << words;
    EXPECT_TRUE(folder.read("log").starts_with("old\n") && folder.read("log").size() > 50) << words;
  }
  EXPECT_EQ(run_in(folder, "krajewski search 2 --profile /dev/stderr >log 2>&1").status, 0);
  EXPECT_TRUE(folder.read("log").starts_with("2: (1,1)>(1,2)\n"));
  EXPECT_EQ(run_in(folder, "krajewski search 2 --profile /dev/stderr >log 2>log").status, 2);
  for (const std::string words : {"7>&-", "7<all"}) {
    EXPECT_EQ(run_in(folder, "krajewski nets 7 8 -o /dev/fd/7 " + words).err,
              "krajewski: cannot write /dev/fd/7: descriptor 7 is not open for writing\n");
  }
}

/// Runs `meanwhile` when the program has written a part of its result to `out/list`.
Outcome disturbed(const ScratchFolder& folder, const std::string& meanwhile) {
  return run_in(folder,
                "mkdir out spare; { echo 2:; for k in {1..2000}; do grep -qs 2: out/.k*.tmp && "
                "break; sleep 0.01; done; " +
                    meanwhile + "; echo 3:; } | TMPDIR=spare krajewski canon -o out/list");
}

void expect_kept(const ScratchFolder& folder, const Outcome& outcome, std::string_view result) {
  EXPECT_EQ(outcome.status, 1);
  const std::string_view phrase = "the whole result is kept in ";
  ASSERT_TRUE(contains(outcome.err, phrase)) << outcome.err;
  const std::string path =
      lines_of(outcome.err.substr(outcome.err.find(phrase) + phrase.size()))[0];
  EXPECT_EQ(folder.read(path), result);
}

TEST(Output, AResultThatCannotBePutInPlaceIsKept) {
  for (const char* meanwhile : {"mkdir out/list", "rm -r out"}) {
    const ScratchFolder folder;
    expect_kept(folder, disturbed(folder, meanwhile), "2:\n3:\n");
  }
}

TEST(Output, OneOutputThatFailsDoesNotCostTheOthers) {
  const ScratchFolder folder;
  EXPECT_EQ(run_in(folder, "krajewski nets 2 2 --dot /dev/full -o a --plot b.svg").status, 1);
  EXPECT_EQ(run_in(folder, "krajewski search 2 -o /dev/full --profile c").status, 1);
  EXPECT_EQ(run_in(folder, "krajewski search 2 --profile /dev/full --plot d.svg").status, 1);
  EXPECT_EQ(folder.names(), (Names{"a", "b.svg", "c", "d.svg"}));
}

/// In a mount namespace of its own, which ends with the command.
class Mounts : public testing::Test {
 protected:
  void SetUp() override {
    if (run("mount -t tmpfs none .").status != 0) GTEST_SKIP() << "this system allows no mounts";
  }
  Outcome run(const std::string& command) {
    return run_in(folder, "unshare -rm bash -ec '" + command + "'");
  }

  const ScratchFolder folder;
};

TEST_F(Mounts, ABindMountedFileGetsTheResult) {
  folder.write("host", "old, and longer than the result");
  EXPECT_EQ(run("touch a; mount --bind host a; krajewski search 2 -o a").status, 0);
  EXPECT_EQ(folder.read("host"), "2: (1,1)>(1,2)\n");
  EXPECT_EQ(folder.names(), (Names{"a", "host"}));
}

TEST_F(Mounts, AFullDiskSendsTheResultElsewhere) {
  expect_kept(folder,
              run("mkdir d; mount -t tmpfs -o size=16k none d; TMPDIR=. krajewski search 5 -o d/a"),
              run_program({"search", "5"}).out);
}

TEST_F(Mounts, AReadOnlyFolderIsNamedBeforeTheWork) {
  for (const std::string words :
       {"-o d/a", "--profile d/a", "--plot d/a", "--dot d/a", "--dot a --dot-pictures d/p/q"}) {
    const Outcome outcome =
        run("mkdir -p d; mount -t tmpfs -o ro none d; krajewski nets 7 8 " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_TRUE(contains(outcome.err, "the folder d is on a read-only file system")) << outcome.err;
  }
}

TEST(Output, AMissingTemporaryFolderIsNamedIfTheRunMayNeedIt) {
  const ScratchFolder folder;
  for (const std::string words :
       {"search 11", "nets 7 8 --list r", "matrices 11", "merge - < <(:)"}) {
    const Outcome outcome = run_in(folder, "TMPDIR=none timeout 60 krajewski " + words);
    EXPECT_EQ(outcome.status, 1) << words;
    EXPECT_TRUE(contains(outcome.err, "cannot create a temporary file in none")) << outcome.err;
  }
  for (const std::string words : {"search 4", "nets 3 3 --list r", "nets 3 3"}) {
    EXPECT_EQ(run_in(folder, "TMPDIR=none krajewski " + words).status, 0) << words;
  }
}

TEST(Output, AClosedPipeEndsTheProgramQuietly) {
  const Outcome outcome = run_shell("krajewski canon < <(yes 2: 2>&-) | head -n 1");
  EXPECT_EQ(outcome.status, 141);
  EXPECT_EQ(outcome.out, "2:\n");
  EXPECT_EQ(outcome.err, "");
}

TEST(Clashes, TwoOutputsNeverShareAFile) {
  const ScratchFolder folder;
  for (const std::string words :
       {"-o a --profile a", "-o a --dot ./a", "--plot a --profile a", "-o a --checkpoint a",
        "--profile -", "--plot /dev/stdout", "--list i --dot -"}) {
    const Outcome outcome = run_in(folder, "krajewski nets 2 2 " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_TRUE(contains(outcome.err, "would both go to")) << outcome.err;
  }
  EXPECT_TRUE(folder.names().empty());
  EXPECT_EQ(run_in(folder, "krajewski nets 2 2 -o /dev/null --profile /dev/null").status, 0);
}

TEST(Clashes, AnOutputNeverReplacesAnInput) {
  const ScratchFolder folder;
  folder.write("list", "2:\n");
  for (const std::string words :
       {"draw list -o list", "check -o list <list", "merge list -o ./list", "canon list >>list"}) {
    const Outcome outcome = run_in(folder, "krajewski " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_TRUE(contains(outcome.err, "both an input and the output")) << outcome.err;
    EXPECT_EQ(folder.read("list"), "2:\n");
  }
}

}  // namespace
}  // namespace krajewski::testing_support
