#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(Inputs, TakesDiagramsFilesAndStandardInputInOrder) {
  const ScratchFolder folder;
  const Outcome outcome =
      run_program({"canon", "1:", folder.write("a (1,2).txt", "2:\n"), "-", "4 KO6:"}, "3:\n");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "1:\n2:\n3:\n4 ko6:\n");
}

TEST(Inputs, ReportsEachFaultAndAnswersTheRest) {
  const ScratchFolder folder;
  const std::string file = folder.write("list", "2:\n3: (1,1)>(1,4)\n4:\n");
  const Outcome outcome =
      run_program({"canon", "-q", folder / "none", folder.path(), file, "(1,2)>(1,1)"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "2:\n4:\n");
  const auto messages = lines_of(outcome.err);
  ASSERT_EQ(messages.size(), 4) << outcome.err;
  EXPECT_TRUE(contains(messages[0], "none: cannot be read: No such file"));
  EXPECT_TRUE(contains(messages[1], "Is a directory"));
  EXPECT_EQ(messages[2], "krajewski: " + file + ":2:10: cell (1,4) is outside the 3x3 body");
  EXPECT_TRUE(contains(messages[3], "<argument>:1:1: the size of the body is missing"));
}

TEST(Inputs, ReadsAllThatSearchWrites) {
  const std::string text = run_program({"search", "3", "--max-level", "3"}).out;
  ASSERT_EQ(lines_of(text).size(), 27);
  for (const char* format : {"text", "jsonl", "json", "csv"}) {
    const Outcome list = run_program({"search", "3", "--max-level", "3", "--format", format});
    EXPECT_EQ(run_program({"canon"}, list.out).out, text) << format;
    EXPECT_EQ(run_program({"canon", "--format", format}, text).out, list.out) << format;
    const Outcome checked = run_program({"check", "--format", format}, list.out);
    EXPECT_EQ(run_program({"canon"}, checked.out).out, text) << format;
  }
}

TEST(Inputs, FaultsNeverCostTheOldContentOfAFile) {
  const ScratchFolder folder;
  const std::string list = folder.write("list.txt", "2 :\nmistyped\n");
  EXPECT_EQ(run_program({"canon", list, "-o", list}).status, 2);
  EXPECT_EQ(run_program({"canon", folder / "none", "-o", list}).status, 2);
  EXPECT_EQ(run_program({"canon", "3:", folder / "none", "-o", list}).status, 2);
  EXPECT_EQ(folder.read("list.txt"), "2 :\nmistyped\n");

  EXPECT_EQ(run_program({"canon", list, "-o", folder / "good.txt"}).status, 2);
  EXPECT_EQ(folder.read("good.txt"), "2:\n");
  folder.write("list.txt", "2 :\n");
  EXPECT_EQ(run_program({"canon", list, "-o", list}).status, 0);
  EXPECT_EQ(folder.read("list.txt"), "2:\n");
}

TEST(Inputs, AnswersALineBeforeTheNextArrives) {
  const Outcome outcome = run_shell(
      "coproc krajewski canon -q; echo '2 :' >&${COPROC[1]}; read -r -t 20 a <&${COPROC[0]}; "
      "echo \"$a\"");
  EXPECT_EQ(outcome.out, "2:\n");
}

TEST(Inputs, FileNamesCannotSteerTheTerminal) {
  EXPECT_TRUE(contains(run_program({"canon", "a\x1b[2J"}).err, "a\\x1b[2J"));
}

TEST(Inputs, NothingThatLooksWholeComesOfAnInputThatWasCutShort) {
  const ScratchFolder folder;
  const std::string mark = "\n# INCOMPLETE: this output was cut short\n";
  for (const std::string start : {"2:", "[\n{\"diagram\":\"2:\"},", "diagram,n\n\"2:"}) {
    EXPECT_EQ(run_program({"canon", "-o", folder / "a"}, start + mark).status, 2) << start;
  }
  EXPECT_EQ(run_program({"check", "--matrix", "-o", folder / "a"}, "[[2]]" + mark).status, 2);
  EXPECT_TRUE(folder.names().empty());
}

}  // namespace
}  // namespace krajewski::testing_support
