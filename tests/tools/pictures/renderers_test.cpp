// Our output through real TeX, Graphviz and Chromium. `tools/test --pictures` turns these on.
#include "tests/tools/support/program.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <sstream>

namespace krajewski::testing_support {
namespace {

constexpr std::string_view awkward_diagrams =
    R"(3: (1,2)>(1,1) (3,2)>(3,1)(3,1) # \end{document} \undefined $ & # % ^^5c ~ _ { [x] " ` <|>
3: (1,1)>(1,3)(1,3)(1,3)(1,3)(3,1) (1,1)>(1,2)(1,2)(1,2) # ℂℍℝℕℚℤ𝕆 ₀₉ₙ ⁰⁻ −′×⊕⊗±→←≠≤≥… αεφω ΓΩ
3: (2,1)>(2,2) (2,1)>(2,2) # äéàâãçåč ßøŁ –—’ 中 🙂
3:
)";

constexpr std::string_view sample_models =
    R"(C+H+M3(C) ko6: L+(2,1)x3 nu_R-(1,1)x3 e-(1*,1)x3 Q+(2,3)x3 u-(1,3)x3 d-(1*,3)x3; L--nu_R L--e Q--u Q--d nu_R--~nu_R
H+H+M4(C) ko6: F+(1,3)x1000000 G-(2,3); F--G G--~G # Pati–Salam
R+C+M2(R): a__+(1,2) b_1_2-(1,2) Omega_mu+(1,2) end-(1,2) e-(3,3); a__--b_1_2 b_1_2--Omega_mu Omega_mu--end end--a__ a__--e
R+R+R:
)";

class Renderers : public testing::Test {
 protected:
  void SetUp() override {
    if (std::getenv("KRAJEWSKI_TEST_PICTURES") == nullptr) {
      GTEST_SKIP() << "needs TeX, Graphviz and Chromium: tools/test --pictures";
    }
    folder_.write("awkward.txt", awkward_diagrams);
    folder_.write("models.txt", sample_models);
  }

  /// Returns what the command prints.
  std::string run(const std::string& command) const {
    const Outcome outcome = run_shell("set -e; cd '" + folder_.path().string() + "'; " + command);
    EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.out << outcome.err;
    return outcome.out + outcome.err;
  }

  void expect_compiles(const std::string& source) const {
    const std::string log =
        run(source +
            " >sheet.tex; pdflatex -no-shell-escape -halt-on-error sheet.tex </dev/null >/dev/null "
            "|| { tail -30 sheet.log; exit 1; }; cat sheet.log");
    EXPECT_TRUE(contains(log, "Output written on sheet.pdf")) << source;
    for (const char* flaw : {"Overfull", "Missing character", "Warning"}) {
      EXPECT_FALSE(contains(log, flaw)) << source << '\n' << log;
    }
  }

  ScratchFolder folder_;
};

class Tex : public Renderers, public testing::WithParamInterface<std::string> {
 protected:
  std::string draw(const std::string& words) const {
    return "krajewski draw -q --format " + GetParam() + " " + words;
  }

  /// Puts a fragment into text and mathematics, by \input and by pasting. PACKAGES in the preamble
  /// stands for those that the fragment names.
  void expect_fragment_compiles(std::string preamble, const std::string& start = "") const {
    const std::string part = folder_.read("part.tex");
    const std::size_t first = std::string_view("% Needs ").size();
    preamble.replace(preamble.find("PACKAGES"), 8, part.substr(first, part.find('\n') - first));
    std::string paper = R"(\documentclass{article}\usepackage{amsmath})" + preamble +
                        "\n\\begin{document}\\begingroup " + start + "\n";
    for (const auto& [before, after] : {std::pair{"Text ", " text\n\n"},
                                        {"\\begin{equation}", "\\end{equation}\n"},
                                        {"\\begin{align}x&", "\\\\ y&z\\end{align}\n"},
                                        {"\\fbox{", "}\n\n"}}) {
      paper += before + std::string("\\input{part}") + after + before + part + after;
    }
    folder_.write("paper.tex", paper + "\\endgroup\\end{document}\n");
    const std::string log = run(
        "rm -f paper.aux; pdflatex -no-shell-escape -halt-on-error paper.tex </dev/null >/dev/null "
        "|| { tail -30 paper.log; exit 1; }; cat paper.log");
    EXPECT_TRUE(contains(log, "Output written on paper.pdf"));
    EXPECT_FALSE(contains(log, "Missing character")) << log;
  }

  /// A diagram and a model with every kind of part, and names with the characters that babel
  /// changes.
  void write_fragment(const std::string& options) const {
    folder_.write("two.txt",
                  "2: (1,1)>(1,2)(1,2)(1,2)(1,2)(2,1) (1,1)>(1,2)\n"
                  "C+H ko6: nu_R+(1,1)x3 e-(1*,2); nu_R--e nu_R--~nu_R\n");
    run(draw(
        R"(two.txt --math-names --fragment --transposed --names 'M₃(ℂ)⁻:;!?=.,"a<<-'\''^`~üßč3̄' -o part.tex )" +
        options));
  }
};

TEST_P(Tex, CompilesTheSmallListsAndTheLargestBody) {
  expect_compiles(draw(KRAJEWSKI_TEST_DATA "/irreducible-[34].txt"));
  expect_compiles(draw("--with-matrix '16: (1,1)>(1,16)(16,1) (9,2)>(9,15)'"));
}

TEST_P(Tex, CompilesWithEveryOptionAndAnyText) {
  expect_compiles(draw(
      R"(awkward.txt --transposed --with-matrix --columns 3 --names '\a,[%},M₃(ℂ)' --title '#\b{')"));
}

TEST_P(Tex, CompilesModels) {
  expect_compiles(draw("models.txt"));
  expect_compiles(
      draw(R"(models.txt --math-names --transposed --with-matrix --names '\a,[%},$_')"));
}

TEST_P(Tex, CompilesAFragmentWithThePackagesThatItNames) {
  run(draw("awkward.txt --fragment --transposed --names a,b,ℍ -o part.tex"));
  expect_compiles(
      R"({ echo '\documentclass{article}'; sed -n 's/^% Needs //p' part.tex; echo '\begin{document}\input{part}\end{document}'; })");
}

TEST_P(Tex, CompilesAFragmentWhileAllPunctuationIsActive) {
  // As babel does it, but any use of such a character is an error.
  std::string start;
  for (const char sign : std::string_view(R"(!"'()*+,-./:;<=>?@[]^_`|~)")) {
    start += fmt::format(R"(\begingroup\lccode126 {0} \lowercase{{\endgroup\def~}}{{\undefined}})"
                         "\\catcode{0} 13\n",
                         int{sign});
  }
  for (const char* options : {"", "--with-matrix"}) {
    write_fragment(options);
    expect_fragment_compiles("PACKAGES", start);
  }
}

TEST_P(Tex, CompilesTheWidestRow) {
  run(draw("--with-matrix --columns 32 -o wide.tex $(yes 16: | head -23)") +
      " 2>&1 | grep -q 'only 19 of these'");
  // Only the boxes matter here, so the circles are left out.
  expect_compiles(R"(grep -vE 'foreach|circle|\\cir' wide.tex)");
}

/// Needs the group `languages` of tools/setup/packages.txt.
using DISABLED_SlowTex = Tex;

TEST_P(DISABLED_SlowTex, CompilesAFragmentInEachLanguage) {
  write_fragment("--with-matrix");
  std::istringstream languages(
      "afrikaans albanian basque belarusian bosnian breton bulgarian catalan croatian czech "
      "danish dutch ecclesiasticlatin estonian finnish french friulan galician german greek "
      "icelandic irish italian kurmanji latin latvian lithuanian macedonian magyar mongolian "
      "ngerman norsk occitan piedmontese polish portuguese romanian russian serbian serbianc "
      "slovak slovene spanish swedish turkish turkmen ukrainian ");
  for (std::string language; languages >> language;) {
    SCOPED_TRACE(language);
    const std::string babel = R"(\usepackage[)" + language + "]{babel}";
    expect_fragment_compiles(babel + "PACKAGES");
    expect_fragment_compiles("PACKAGES" + babel);
  }
}

INSTANTIATE_TEST_SUITE_P(Renderers, DISABLED_SlowTex, testing::Values("tikz", "xy"),
                         [](const auto& tested) { return tested.param; });
INSTANTIATE_TEST_SUITE_P(Renderers, Tex, testing::Values("tikz", "xy"),
                         [](const auto& tested) { return tested.param; });

TEST_F(Renderers, GraphvizLaysOutTheNets) {
  // The 2x2 nets have 1 + 7 + 17 classes, and the main-net 1 + 3 + 3 + 5.
  EXPECT_EQ(run("krajewski nets 2 3 -q --dot - | dot -Tplain | grep -c ^node"), "25\n");
  EXPECT_EQ(run("krajewski nets 2 4 -q --dot - --main-net --dot-pictures 'a b' | dot -Tsvg | grep "
                "-c '<image'"),
            "12\n");
  EXPECT_EQ(run("krajewski nets -q --dot - --clip-net '2: (1,1)>(1,2) (1,1)>(1,2)' | dot -Tplain | "
                "grep -c 'edge.*dashed'"),
            "1\n");
}

TEST_F(Renderers, SvgIsWellFormedWithAnyText) {
  EXPECT_EQ(
      run("krajewski draw -q awkward.txt --with-matrix --names '<a>,&,\"' --title $'<\\1\\377' -o "
          "sheet.svg; xmllint --xpath 'count(//*[text()=\"<a>\"])' sheet.svg"),
      "8\n");
}

TEST_F(Renderers, SvgOfModelsIsWellFormed) {
  EXPECT_EQ(run("krajewski draw -q models.txt --math-names --names '<a>,&,\"' -o sheet.svg; "
                "xmllint --xpath 'count(//*[@stroke-dasharray])' sheet.svg"),
            "2\n");
}

TEST_F(Renderers, TheAtlasWorksInChromium) {
  const std::string report = run("KRAJEWSKI_PROGRAM='" + program_path() +
                                 "' node " KRAJEWSKI_TEST_DATA "/../tools/atlas/browser.test.js");
  EXPECT_TRUE(contains(report, "fail 0")) << report;
}

}  // namespace
}  // namespace krajewski::testing_support
