#include <krajewski/draw.hpp>
#include <krajewski/models.hpp>

#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

constexpr const char* arrow = "2: (1,1)>(1,2)";

TEST(Draw, KeepsTheOrderAndGoesOnAfterABadLine) {
  const Outcome outcome = run_program({"draw"}, "2: (2,1)<(2,2) # first\n2: (1,1)>(1,3)\n1:\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "2: (2,1)<(2,2)  # first\n\n○     ○\n\n○──◄──○\n\n1:\n\n○\n\n");
  EXPECT_TRUE(contains(outcome.err, "<stdin>:2:"));
}

TEST(Draw, TakesTheFormatFromTheExtension) {
  const ScratchFolder folder;
  for (const auto& [name, mark] : {std::pair{"a.svg", "</svg>"},
                                   {"a.tex", "\\begin{tikzpicture}"},
                                   {"a.xy", "\\begin{xy}"},
                                   {"a.html", "</html>"}}) {
    EXPECT_EQ(run_program({"draw", arrow, "-o", folder / name}).status, 0);
    EXPECT_TRUE(contains(folder.read(name), mark)) << name;
  }
}

TEST(Draw, WritesNoPageIfAllInputIsBad) {
  const ScratchFolder folder;
  for (const char* name : {"a.svg", "a.tex", "a.html"}) {
    EXPECT_EQ(run_program({"draw", "2: (1,1)>(1,3)", "-o", folder / name}).status, 2);
  }
  EXPECT_TRUE(folder.names().empty());
}

TEST(Draw, WritesADocumentUnlessAskedForAFragment) {
  EXPECT_TRUE(contains(run_program({"draw", arrow, "--format", "tikz"}).out, "\\end{document}"));
  EXPECT_FALSE(
      contains(run_program({"draw", arrow, "--format", "tikz", "--fragment"}).out, "document"));
}

TEST(Draw, SplitsNamesAtCommasOutsideBrackets) {
  EXPECT_TRUE(contains(run_program({"draw", arrow, "--names", "M(2,C), H"}).out, "\nM(2,C)  ○"));
}

TEST(Draw, CanLeaveOutCaptionsAndSetTheColumns) {
  EXPECT_FALSE(contains(run_program({"draw", arrow, "--no-captions"}).out, arrow));
  const auto width = [](const char* columns) {
    const std::string svg =
        run_program({"draw", arrow, arrow, "--format", "svg", "--columns", columns}).out;
    return std::stod(svg.substr(svg.find("width=\"") + 7));
  };
  EXPECT_GT(width("2"), 1.5 * width("1"));
}

TEST(Draw, WritesWhatTheLibraryGives) {
  const PictureStyle style{.matrix = true, .names = {"a", "ℍ"}, .title = "T"};
  const auto drawn = [](const char* format) {
    return run_program(
               {"draw", arrow, "--with-matrix", "--names=a,ℍ", "--title=T", "--format", format})
        .out;
  };
  EXPECT_EQ(drawn("svg"), to_svg(parse_diagram(arrow), style));
  EXPECT_EQ(drawn("tikz"), to_tikz(parse_diagram(arrow), style));
}

TEST(Draw, TakesModelsInEveryFormatAndAmongDiagrams) {
  const std::string list = std::string(arrow) + "\nC+H: L+(1,2)x3 e_R-(1,1*); L--e_R # leptons\n";
  for (const auto& [format, mark] : {std::pair{"text", "⊖ e_R"},
                                     {"svg", ">e_R</text>"},
                                     {"tikz", R"(\textit{e\_R})"},
                                     {"xy", R"(\textit{e\_R})"},
                                     {"html", R"(>e_R\u003c/text>)"}}) {
    const Outcome outcome = run_program({"draw", "--format", format}, list);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_TRUE(contains(outcome.out, mark) && contains(outcome.out, "leptons")) << format;
  }
  const char* model = "C: nu+(1,1)";
  EXPECT_EQ(run_program({"draw", model, "--format=svg", "--math-names"}).out,
            to_svg(parse_model(model), {.math_names = true}));
}

TEST(Draw, DrawsTheModelOfARecordThatHasADiagramToo) {
  const std::string wanted = run_program({"draw", "C+H: a+(1,1) b-(1,2); a--b"}).out;
  EXPECT_TRUE(contains(wanted, "⊕ a"));
  for (const char* list :
       {R"x({"diagram": "2: (1,1)>(1,2)", "model": "C+H: a+(1,1) b-(1,2); a--b"})x",
        "diagram,model\n\"2: (1,1)>(1,2)\",\"C+H: a+(1,1) b-(1,2); a--b\"\n"}) {
    EXPECT_EQ(run_program({"draw"}, list).out, wanted) << list;
  }
}

TEST(Draw, NamesThePlaceOfAFaultInAModel) {
  const Outcome outcome = run_program({"draw", "--names=a,b"}, "C+H: a+(1,3)\nC: a+(1,1)\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "<stdin>:1:") && contains(outcome.err, "no index 3"))
      << outcome.err;
  EXPECT_TRUE(contains(outcome.err, "2 names for 1 summand")) << outcome.err;
}

TEST(Draw, SaysWhatToUseInPlaceOfAHugeSheet) {
  const auto message = [](const std::string& count, const std::string& options) {
    const Outcome outcome = run_shell("printf '16:\\n%.0s' $(seq " + count +
                                      ") | krajewski draw --format svg >/dev/null " + options);
    EXPECT_EQ(outcome.status, 0);
    return outcome.err;
  };
  EXPECT_FALSE(contains(message("31", ""), "32,767"));
  EXPECT_TRUE(contains(message("32", ""), "The sheet has 2 columns"));
  EXPECT_TRUE(contains(message("32", "-q --columns 1"), "warning: the sheet has"));
  EXPECT_TRUE(contains(message("1100", "-q"), "use the atlas"));
}

TEST(Draw, WarnsOfCharactersThatTexGetsOnlyAsNumbers) {
  const auto message = [](const std::string& options) {
    const Outcome outcome = run_shell("krajewski draw -q " + options, "2: # ℂ ü 日\n");
    EXPECT_EQ(outcome.status, 0);
    return outcome.err;
  };
  EXPECT_TRUE(contains(message("--format tikz"), "warning: TeX gets 日 as [U+65E5], for"));
  EXPECT_TRUE(contains(message("--format xy --no-captions --title ж"), "gets ж as [U+0436], for"));
  EXPECT_TRUE(contains(message("--format xy --fragment --names ж,a"), "gets ж as [U+0436], for"));
  for (const char* options :
       {"--format svg", "--format tikz --no-captions", "--format xy --fragment"}) {
    EXPECT_EQ(message(options), "") << options;
  }
}

TEST(Draw, RefusesOptionsThatDoNotFit) {
  for (const auto& [option, cause] : {std::pair{"--names=a,b,c", "3 names for a body of size 2"},
                                      {"--fragment", "is for tikz and xy"},
                                      {"--columns=2", "not for text"}}) {
    const Outcome outcome = run_program({"draw", arrow, option});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(contains(outcome.err, cause)) << outcome.err;
  }
}

TEST(Draw, GivesTheAtlasThatSearchWrites) {
  const Outcome drawn = run_shell(
      "krajewski search 3 --max-level 3 | krajewski draw --format html --title 'Irreducible "
      "Krajewski diagrams, 3x3, up to level 3'");
  EXPECT_EQ(drawn.status, 0);
  EXPECT_EQ(drawn.out, run_program({"search", "3", "--max-level", "3", "--format", "html"}).out);
}

}  // namespace
}  // namespace krajewski::testing_support
