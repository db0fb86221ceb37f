#include "tests/tools/support/program.hpp"
#include "tools/cli/output/records.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

const std::string model = "3: (1,1)>(1,2) (3,2)<(3,1)(3,1)";

Outcome run_in(const ScratchFolder& folder, const std::string& command) {
  return run_shell("cd '" + folder.path().string() + "'; " + command);
}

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
  EXPECT_EQ(run_program({"canon", model, "-o", folder / "a.svg"}).status, 2);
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

// The program has answered one line and waits for the next when the signal comes.
std::string interrupted(const std::string& words, const std::string& signal) {
  return "mkfifo in; krajewski canon in " + words + " & exec 3>in; echo 2: >&3; " +
         "until grep -qs 2: out .krajewski-*; do sleep 0.01; done; kill -" + signal +
         " $!; wait $!";
}

TEST(Output, ASignalLeavesTheOldFileAndNoOther) {
  const ScratchFolder folder;
  folder.write("out", "old");
  EXPECT_EQ(run_in(folder, interrupted("-o out", "TERM")).status, 143);
  EXPECT_EQ(folder.read("out"), "old");
  EXPECT_EQ(folder.names(), (Names{"in", "out"}));
}

TEST(Output, AStreamThatWasCutShortSaysSoToItsReader) {
  const ScratchFolder folder;
  EXPECT_EQ(run_in(folder, interrupted(">out", "INT")).status, 130);
  EXPECT_EQ(folder.read("out"), "2:\n\n# INCOMPLETE: this output was cut short\n");
  const Outcome reader = run_program({"canon", folder / "out"});
  EXPECT_EQ(reader.status, 2);
  EXPECT_TRUE(contains(reader.err, "not complete"));
}

TEST(Records, TextStaysText) {
  const ScratchFolder folder;
  for (const cli::Format format : {cli::Format::csv, cli::Format::jsonl}) {
    cli::Output output(folder / cli::name_of(format));
    cli::RecordWriter(output, format, {"a", "b", "c", "d"})
        .write({cli::Value::text("=1+1"), cli::Value::text("\"é\"\n\xff"), cli::Value::number(-2),
                cli::Value::null()});
    output.commit();
  }
  EXPECT_EQ(folder.read("csv"), "a,b,c,d\n\"'=1+1\",\"\"\"é\"\"\n\xff\",-2,\n");
  EXPECT_EQ(folder.read("jsonl"),
            "{\"a\":\"=1+1\",\"b\":\"\\\"é\\\"\\n\ufffd\",\"c\":-2,\"d\":null}\n");
}

}  // namespace
}  // namespace krajewski::testing_support
