#include "tests/tools/support/program.hpp"

#include <gmock/gmock.h>

namespace krajewski {
namespace {

using namespace testing_support;
using testing::HasSubstr;

TEST(ModelsCommand, FindsTheStandardModelAmongThe27) {
  const Outcome run =
      run_shell("krajewski search 3 | krajewski models --standard-model | krajewski particles");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("27 diagrams read; 2 models, from 2 diagrams."));
  EXPECT_THAT(run.out, testing::ContainsRegex("Q +f3 +3 +2 +1/6 +1\n"));
  EXPECT_THAT(run.out, HasSubstr("The anomalies alone fix Y"));
}

TEST(ModelsCommand, PrintsTheSameOnAnyNumberOfThreads) {
  const std::string list = run_program({"search", "3"}).out;
  const Outcome one = run_program({"models", "--max-dim", "3", "--threads", "1"}, list);
  EXPECT_EQ(lines_of(one.out).size(), 39594);
  EXPECT_EQ(run_program({"models", "--max-dim", "3", "--threads", "5"}, list).out, one.out);
  EXPECT_EQ(run_program({"models", "--max-dim", "3", "--anomaly-free", "--count"}, list).out,
            "11799\n");
}

TEST(ModelsCommand, EveryFormatIsReadBackByParticles) {
  const auto through = [](const std::string& format) {
    return run_shell("krajewski search 4 --ko 6 | krajewski models --standard-model --format " +
                     format + " | krajewski particles --format jsonl");
  };
  const std::string expected = through("text").out;
  EXPECT_EQ(lines_of(expected).size(), 2);
  for (const char* format : {"jsonl", "json", "csv"}) {
    EXPECT_EQ(through(format).out, expected) << format;
    const Outcome again = run_shell(std::string("krajewski particles --format ") + format +
                                        " | krajewski particles --format jsonl",
                                    expected);
    EXPECT_EQ(again.out, expected) << format;
    EXPECT_EQ(again.status, 0) << again.err;
  }
}

TEST(ParticlesCommand, ReadsTheStoredSamplesOfEachFormat) {
  const std::string stored = KRAJEWSKI_TEST_DATA "/stored/";
  const std::string expected =
      run_shell(
          "krajewski search 4 --ko 6 | krajewski models --standard-model | krajewski particles")
          .out;
  for (const char* name : {"models-1.txt", "models-1.jsonl", "models-1.json", "models-1.csv",
                           "particles-1.jsonl", "particles-1.csv"}) {
    EXPECT_EQ(run_program({"particles", stored + name}).out, expected) << name;
  }
}

TEST(ModelsCommand, NeedsExactlyOneChoice) {
  EXPECT_THAT(run_program({"models", "2:"}).err, HasSubstr("choose the algebras"));
  EXPECT_EQ(run_program({"models", "2:", "--max-dim", "2", "--standard-model"}).status, 2);
  EXPECT_EQ(run_program({"models", "2:", "--max-dim", "0"}).status, 2);
  EXPECT_THAT(run_program({"models", "2:", "--algebra", "C+X"}).err, HasSubstr("column 3"));
}

TEST(ModelsCommand, ARefusalNamesItsLineAndTheRestIsListed) {
  const Outcome run =
      run_program({"models", "--algebra", "R+H", "--format", "csv"}, "# two\n3:\n2: (2,2)>(2,1)");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("<stdin>:2"));
  EXPECT_THAT(run.err, HasSubstr("3 indices, but the algebra R+H has 2 summands"));
  EXPECT_THAT(run.err, HasSubstr("1 diagram read, 1 error"));
  EXPECT_EQ(run.out,
            "diagram,model,algebra\n\"2: (2,2)>(2,1)\",\"H+R: f1+(1,1) f2-(1,2); f1--f2\",H+R\n");
}

TEST(ParticlesCommand, RecordsHaveTheFieldsOfTheReport) {
  const Outcome run = run_program({"particles", "--format", "jsonl",
                                   "C+H+M3(C): L+(1,2) e-(1,1*) Q+(3*,2) u-(3*,1) d-(3*,1*); "
                                   "L--e Q--u Q--d"});
  EXPECT_THAT(run.out,
              HasSubstr(R"j("first_order":true,"orientable":true,"det":-2,)j"
                        R"j("allowed_masses":["L--e","Q--u","Q--d"],)j"
                        R"j("scalars":[{"cell":"(1,2)","masses":["L--e","Q--u","Q--d"]}],)j"
                        R"j("anomaly_free":true,"charge_space":[[3,6,-1,-4,2]],)j"
                        R"j("hypercharges":[[[3,6,-1,-4,2]]],"cubic":"0","standard_model":true)j"));
}

TEST(ParticlesCommand, ABrokenAxiomIsNoErrorButABadLineIs) {
  EXPECT_EQ(run_program({"particles", "C+H: a+(1,2) b-(1*,2)"}).status, 0);
  const Outcome run = run_program({"particles"}, "C: a+(1,1)\nC+H: a+(1,3)\n3: (1,2)>(1,1)\n");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.out, HasSubstr("Gauge algebra: u(1)"));
  EXPECT_THAT(run.err, HasSubstr("<stdin>:2:11: there is no index 3"));
  EXPECT_THAT(run.err, HasSubstr("<stdin>:3:1: a model starts with its algebra"));
}

TEST(ParticlesCommand, TheTablesCompile) {
  if (std::getenv("KRAJEWSKI_TEST_PICTURES") == nullptr) GTEST_SKIP() << "needs TeX";
  const ScratchFolder folder;
  const Outcome run = run_in(folder, R"(
    printf '%s\n' 'R:' 'H+H+M3(C)+C+C ko6: e_R_+(3,3*)x2 b-(4,5) # \oops' >in.txt
    krajewski search 3 | krajewski models --standard-model >>in.txt
    krajewski particles in.txt -o a.tex && krajewski particles /dev/null -o b.tex &&
    krajewski particles in.txt --fragment -o c.tex &&
    printf '%s' '\documentclass{article}\begin{document}\input{c}\end{document}' >d.tex &&
    for f in a b d; do pdflatex -halt-on-error $f.tex && test -s $f.pdf || exit; done)");
  EXPECT_EQ(run.status, 0) << run.out << run.err;
}

}  // namespace
}  // namespace krajewski
