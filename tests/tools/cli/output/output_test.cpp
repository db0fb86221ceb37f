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

TEST(Output, AClosedPipeEndsTheProgramQuietly) {
  const Outcome outcome = run_shell("krajewski canon < <(yes 2: 2>&-) | head -n 1");
  EXPECT_EQ(outcome.status, 141);
  EXPECT_EQ(outcome.out, "2:\n");
  EXPECT_EQ(outcome.err, "");
}

TEST(Clashes, TwoOutputsNeverShareAFile) {
  const ScratchFolder folder;
  for (const std::string words : {"-o a --profile a", "-o a --dot ./a", "--plot a --profile a",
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
