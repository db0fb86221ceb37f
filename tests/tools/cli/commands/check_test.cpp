#include "tests/support/replay.hpp"
#include "tests/support/samples.hpp"
#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace krajewski::testing_support {
namespace {

constexpr const char* model = "3: (1,2)>(1,1) (3,2)>(3,1)(3,1)";
constexpr const char* unclipped = "3: (1,2)>(1,1) (3,2)>(3,1) (3,2)>(3,1)";

Reason reason_in(const nlohmann::json& record) {
  Reason reason{Label(record.at("label").get<std::string>().at(0))};
  if (reason.label == Label::zero) {
    record.at("reason").at("kernel").get_to(reason.kernel);
    return reason;
  }
  for (const auto& move :
       record.at("reason").at(reason.label == Label::r ? "chain" : "reductions")) {
    const Diagram result = parse_diagram(move.at("result").get<std::string>());
    EXPECT_EQ(move.at("det"), determinant(multiplicity_matrix(result)));
    reason.moves.push_back({move.at("move") == "clip" ? MoveKind::clip : MoveKind::erase, result});
  }
  return reason;
}

TEST(Check, EachReasonInJsonReplays) {
  std::string input;
  const std::vector<std::string> samples = data_lines("labels.tsv");
  for (std::size_t k = 1; k < samples.size(); ++k) input += split(samples[k], '\t')[0] + "\n";
  const auto lines = lines_of(run_program({"check", "--format", "jsonl"}, input).out);
  ASSERT_EQ(lines.size(), samples.size() - 1);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const auto record = nlohmann::json::parse(lines[k]);
    const std::vector<std::string> sample = split(samples[k + 1], '\t');
    EXPECT_EQ(record.at("label"), sample[1]);
    const Diagram diagram = parse_diagram(sample[0]);
    EXPECT_EQ(fault_in(reason_in(record), diagram), "") << lines[k];
    EXPECT_EQ(record.at("class_size"), class_size(diagram));
  }
}

TEST(Check, GivesOneLineForEachDiagramInAPipe) {
  EXPECT_EQ(run_program({"check", model, unclipped, "3: (1,2)>(1,3)"}).out,
            std::string(model) + "  # label i, det -2; 2 reductions, all labelled 0\n" + unclipped +
                "  # label r, det 0; clip to " + model + "\n" +
                "3: (1,2)>(1,3)  # label 0, det 0; kernel (0,1,1)\n");
}

TEST(Check, GrowingCornersReducesWhatTheSearchThenLeavesOut) {
  const std::string labels =
      run_shell("krajewski search 5 | krajewski check --grow-corners | grep -c 'label i'").out;
  EXPECT_EQ(labels, "1539\n");
}

TEST(Check, ShowsPicturesOnATerminal) {
  const std::string report = run_program({"check", "--explain", model}).out;
  for (const char* part : {"○══◄══●     ○    ⎝ -2   1   0 ⎠", "i (irreducible)", "determinant  -2",
                           "class size   12", "erase  3: (3,2)>(3,1)(3,1)  # det 0"}) {
    EXPECT_TRUE(contains(report, part)) << part;
  }
  EXPECT_EQ(run_shell("script -qec \"'" + program_path() + "' check -q '" + model +
                      "'\" /dev/null | tr -d '\\r'")
                .out,
            report);
}

// [[0,1,-1],[1,0,1],[-1,1,0]] lies below its matrix.
TEST(CheckMatrix, FindsTheStandardModel) {
  const Outcome outcome = run_program({"check", "--matrix", "-2 1 −2; 1 0 1; −2 1 0"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(
      outcome.out.starts_with("# [[-2,1,-2],[1,0,1],[-2,1,0]]: det -2, admissible, not minimal;"))
      << outcome.out;
  EXPECT_TRUE(contains(outcome.out, model));
}

TEST(CheckMatrix, GivesARecordForEachMatrixAndGoesOnAfterABadOne) {
  const Outcome outcome =
      run_program({"check", "--matrix", "--format", "jsonl"},
                  "[[2,-1],[-1,0]]\n[[0,1],[2,0]]\n[[4,-1],[-1,0]]\n[[0,1],[-1,0]]\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "<stdin>:2:3: the matrix is neither symmetric")) << outcome.err;
  EXPECT_EQ(
      lines_of(outcome.out),
      (std::vector<std::string>{
          R"x({"matrix":[[2,-1],[-1,0]],"n":2,"ko":0,"det":-1,"admissible":true,"minimal":true,"flaw":null,"searched":true,"diagrams":["2: (1,1)>(1,2)"]})x",
          R"({"matrix":[[4,-1],[-1,0]],"n":2,"ko":0,"det":-1,"admissible":true,"minimal":false,"flaw":null,"searched":true,"diagrams":[]})",
          R"({"matrix":[[0,1],[-1,0]],"n":2,"ko":6,"det":1,"admissible":false,"minimal":false,"flaw":"unopposed_entry","searched":true,"diagrams":[]})"}));
}

TEST(CheckMatrix, ListsDiagramsOfAMatrixThatIsNotAdmissible) {
  // An irreducible diagram that is not orientable.
  const std::string diagram = "3: (3,2)>(3,1) (1,3)>(1,2) (3,3)>(3,2)";
  const std::string report =
      run_shell("krajewski check --format jsonl '" + diagram + "' | krajewski check --matrix").out;
  EXPECT_TRUE(contains(report, "not admissible")) << report;
  EXPECT_TRUE(contains(run_program({"canon"}, report).out, run_program({"canon", diagram}).out));
}

TEST(CheckMatrix, SaysWhenItDidNotSearch) {
  const std::string report = run_shell(
                                 "krajewski check --format jsonl '8: (1,1)>(1,2) (3,3)>(3,4) "
                                 "(5,5)>(5,6) (7,7)>(7,8)' | krajewski check --matrix")
                                 .out;
  EXPECT_TRUE(contains(report, "admissible, minimal; did not search")) << report;
}

TEST(CheckMatrix, ReadsAllThatMatricesWrites) {
  const std::string wanted = run_shell("krajewski matrices 3 | krajewski check --matrix").out;
  EXPECT_FALSE(wanted.empty() || contains(wanted, "not"));
  for (const std::string format : {"jsonl", "json", "csv", "latex", "mathematica"}) {
    const Outcome outcome =
        run_shell("krajewski matrices 3 --format " + format + " | krajewski check --matrix");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.out, wanted);
  }
}

TEST(CheckMatrix, ReadsWhatPeoplePaste) {
  const std::string wanted = run_program({"check", "--matrix", "[[-2,1,-2],[1,0,1],[-2,1,0]]"}).out;
  int files = 0;
  for (const auto& file : std::filesystem::directory_iterator(KRAJEWSKI_TEST_DATA "/matrices")) {
    const Outcome outcome = run_program({"check", "--matrix", file.path()});
    const bool is_bad = file.path().filename() == "bad-empty-cell.csv";
    EXPECT_EQ(outcome.status, is_bad ? 2 : 0) << outcome.err;
    EXPECT_EQ(outcome.out, is_bad ? "" : wanted) << file;
    EXPECT_TRUE(
        contains(outcome.err, is_bad ? ":2:1: this row has no matrix: its cell in column 1 is empty"
                                     : "1 matrix read."))
        << outcome.err;
    ++files;
  }
  EXPECT_EQ(files, 16);
}

TEST(CheckMatrix, ReadsAnEmptyListInEachFormatButNotTextWithoutAMatrix) {
  for (const std::string format : {"text", "json", "csv", "latex", "mathematica"}) {
    const Outcome outcome =
        run_shell("krajewski matrices 1 -q --format " + format + " | krajewski check --matrix");
    EXPECT_EQ(outcome.err, "0 matrices read.\n") << format;
  }
  EXPECT_EQ(run_program({"check", "--matrix"}, "% nothing").status, 2);
}

TEST(CheckSlow, DISABLED_RefusesPastTheWorkLimitAndGoesOn) {
  const Outcome outcome = run_program(
      {"check",
       "16 ko6: (1,9)<(1,6) (12,8)>(13,8) (9,12)<(4,12)(10,12)(9,3)(8,12)(15,12)(9,10) "
       "(11,3)<(5,3) "
       "(5,4)<(13,4)(5,8) (3,6)>(3,14) (2,14)>(2,10) (11,5)>(10,5)(9,5) (12,8)>(12,7) (3,15)<(3,9) "
       "(9,1)>(9,15) (1,9)<(1,5)(13,9) (15,10)<(15,6) (7,15)>(7,11)(4,15) (7,15)>(7,11) "
       "(4,5)>(4,7) "
       "(10,16)<(14,16) (5,3)>(5,14) (12,8)<(12,3) (3,9)>(3,5) (9,12)<(1,12) (11,3)<(5,3) "
       "(3,6)>(7,6)",
       model});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(contains(outcome.err, "work limit of 500000 steps")) << outcome.err;
  EXPECT_TRUE(outcome.out.starts_with(model));
}

}  // namespace
}  // namespace krajewski::testing_support
