#include "engine/draw/escape.hpp"
#include "engine/draw/model_figure.hpp"
#include "engine/draw/sheet.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <random>
#include <set>

namespace krajewski::draw {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

const Model& todays_model() {
  static const Model model = parse_model(
      "C+H+M3(C) ko6: L+(2,1)x3 nu-(1,1)x3 e-(1*,1)x3 Q+(2,3)x3 u-(1,3)x3 d-(1*,3)x3; "
      "L--nu L--e Q--u Q--d nu--~nu");
  return model;
}

/// With any masses that the signs allow, so with chains, loops and breaches of first order.
Model random_model(std::mt19937_64& random, int summands, int multiplets, int masses) {
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  Algebra algebra(summands);
  for (Summand& summand : algebra) summand = {static_cast<Field>(below(3)), 1 + below(3)};
  std::vector<Multiplet> all;
  all.reserve(multiplets);
  for (int k = 0; k < multiplets; ++k) {
    const auto factor = [&] { return Factor{1 + below(summands), below(3) == 0}; };
    all.push_back({"m" + std::to_string(k), 2 * below(2) - 1, factor(), factor(), 1 + below(2)});
  }
  std::set<Mass> chosen;
  for (int k = 0; k < masses; ++k) {
    const int to = below(multiplets);
    const int from = below(to + 1);
    chosen.insert({from, to, all[from].chirality == all[to].chirality});
  }
  return Model(algebra, Ko::six, all, {chosen.begin(), chosen.end()});
}

void for_each_layout(const std::function<void(const Model&, const ModelLayout&)>& check) {
  std::mt19937_64 random(2005);
  for (int k = 0; k < 150 && !testing::Test::HasFailure(); ++k) {
    const Model model = random_model(random, 2 + k % 4, 1 + k % 9, k % 7);
    SCOPED_TRACE(to_string(model));
    check(model, lay_out(model, {.transposed = k % 5 == 0}));
  }
}

std::vector<std::string> axis_names(const ModelLayout& layout) {
  std::vector<std::string> names;
  names.reserve(layout.axis.size());
  for (const auto& line : layout.axis)
    names.push_back(line.name + (line.factor.conjugate ? "*" : ""));
  return names;
}

TEST(ModelLayout, HasALineForEachSummandAndEachConjugateInUse) {
  EXPECT_THAT(axis_names(lay_out(todays_model())), ElementsAre("ℂ", "ℂ*", "ℍ", "M₃(ℂ)"));
  const Model model = parse_model("C+C+M12(R): a+(1,2*)");
  EXPECT_THAT(axis_names(lay_out(model)), ElementsAre("ℂ₁", "ℂ₂*", "M₁₂(ℝ)"));
  EXPECT_THAT(axis_names(lay_out(model, {.names = {"a", "b", "c"}})), ElementsAre("a", "b*", "c"));
}

TEST(ModelLayout, ShowsTheAntiparticlesThatMajoranaMassesReach) {
  const Model model = parse_model("C+H ko6: a+(1*,2) b+(1,2) c-(1,2); a--~b b--c");
  const ModelLayout layout = lay_out(model);
  ASSERT_EQ(layout.nodes.size(), 4U);
  const ModelLayout::Node& anti = layout.nodes[3];
  EXPECT_TRUE(anti.name == "b" && anti.antiparticle && !anti.mirrored);
  EXPECT_EQ(anti.chirality, -1);
  EXPECT_EQ(anti.cell, (Cell{3, 1}));
  const ModelLayout whole = lay_out(model, {.transposed = true});
  EXPECT_EQ(whole.nodes.size(), 6U);
  EXPECT_EQ(whole.edges.size(), 4U);
  EXPECT_EQ(lay_out(todays_model(), {.transposed = true}).edges.size(), 9U);
  EXPECT_EQ(lay_out(parse_model("C+H: a+(1,2)"), {.transposed = true}).nodes[1].chirality, 1);
}

TEST(ModelLayout, HasEachMassOnceAndObliqueExactlyIfItBreaksFirstOrder) {
  for_each_layout([](const Model& model, const ModelLayout& layout) {
    std::multiset<std::string> drawn;
    std::multiset<std::string> wanted;
    for (const auto& edge : layout.edges) {
      if (edge.mirrored) continue;
      const auto [a, b] = std::minmax(layout.nodes[edge.from].name, layout.nodes[edge.to].name);
      drawn.insert(
          fmt::format("{}--{}{}{}", a, edge.majorana ? "~" : "", b, edge.oblique ? "!" : ""));
      EXPECT_EQ(layout.nodes[edge.from].chirality, 1);
    }
    const std::vector<Mass> broken = report_on(model).not_first_order;
    for (const Mass& mass : model.masses()) {
      wanted.insert(to_string(mass, model) + (std::ranges::count(broken, mass) > 0 ? "!" : ""));
    }
    EXPECT_EQ(drawn, wanted);
  });
}

TEST(ModelFigure, MassesJoinTheirOwnNodesAndTouchNoOther) {
  for_each_layout([](const Model&, const ModelLayout& layout) {
    const ModelFigure figure = make_figure(layout);
    ASSERT_EQ(figure.arrows.size(), layout.edges.size());
    for (std::size_t k = 0; k < figure.arrows.size(); ++k) {
      const std::vector<Point> line = polyline(figure.arrows[k].spine);
      const auto& edge = layout.edges[k];
      EXPECT_EQ(figure.arrows[k].dashed, edge.majorana);
      EXPECT_EQ(figure.arrows[k].ink == Ink::red, edge.oblique && !edge.mirrored);
      for (int node = 0; node < std::ssize(figure.nodes); ++node) {
        const Point centre = figure.nodes[node].disc.centre;
        if (node == edge.from || node == edge.to) {
          EXPECT_NEAR(length((node == edge.from ? line.front() : line.back()) - centre),
                      node_radius, 0.05);
        } else {
          EXPECT_GT(distance_to_polyline(centre, line), node_radius + 1);
        }
      }
      for (const Point point : line) EXPECT_EQ(figure.bounds.distance_to(point), 0);
    }
  });
}

TEST(ModelFigure, NamesCoverNeitherNodesNorEachOther) {
  for_each_layout([](const Model&, const ModelLayout& layout) {
    const ModelFigure figure = make_figure(layout);
    ASSERT_EQ(figure.names.size(), layout.nodes.size() + 2 * layout.axis.size());
    for (const Name& name : figure.names) {
      const Box box = name.box();
      EXPECT_EQ(figure.bounds.distance_to(box.low) + figure.bounds.distance_to(box.high), 0);
      for (const SignedDisc& node : figure.nodes)
        EXPECT_GT(box.distance_to(node.disc.centre), node_radius);
      for (const Name& other : figure.names) {
        const Box second = other.box();
        EXPECT_TRUE(&name == &other || box.high.x < second.low.x || second.high.x < box.low.x ||
                    box.high.y < second.low.y || second.high.y < box.low.y)
            << name.text << other.text;
      }
    }
  });
}

TEST(ModelFigure, CurvesOnlyTheMassesThatPassANode) {
  const ModelFigure figure = make_figure(lay_out(todays_model()));
  const auto is_curved = [](const Arrow& arrow) { return !arrow.spine.front().is_straight(); };
  EXPECT_EQ(std::ranges::count_if(figure.arrows, is_curved), 2);
  EXPECT_EQ(figure.frames.size(), 1U);
  EXPECT_EQ(figure.nodes[0].sign().size(), 2U);
  EXPECT_EQ(figure.nodes[1].sign().size(), 1U);
}

TEST(ModelPicture, IsDrawnAtTheLimits) {
  std::mt19937_64 random(2005);
  for (const int summands : {1, max_summands}) {
    const Model model = random_model(random, summands, max_multiplets, 450);
    const ModelFigure figure = make_figure(lay_out(model));
    EXPECT_EQ(figure.arrows.size(), model.masses().size());
    EXPECT_LT(figure.bounds.size().x, 16'000);  // TikZ reads no larger coordinate.
  }
}

TEST(ModelPicture, KeepsNamesAsTextUnlessAsked) {
  const Model model = parse_model("C: nu_R+(1,1)x2 phi_-(1,1) a_b_c+(1,1)");
  EXPECT_THAT(to_svg(model), HasSubstr(">nu_R<tspan"));
  EXPECT_THAT(to_tikz(model), HasSubstr(R"(\textit{nu\_R})"));
  const std::string svg = to_svg(model, {.math_names = true});
  for (const char* part : {">ν<tspan", ">R</tspan>", ">×2</tspan>", ">phi_<", ">b_c</tspan>"}) {
    EXPECT_THAT(svg, HasSubstr(part));
  }
  EXPECT_EQ(greek_letter("phi") + greek_letter("Delta") + greek_letter("times"), "φΔtimes");
  EXPECT_THROW(to_svg(model, {.names = {"a", "b"}}), InputError);
}

TEST(ModelText, ShowsSignsCopiesAndWhatBreaksFirstOrder) {
  EXPECT_EQ("\n" + text_picture(parse_model("H+H+M4(C) ko6: F+(1,3)x3 G-(2,3)x3; F--G G--~G"),
                                {.matrix = true}),
            R"(
            1      2         3
            ℍ₁     ℍ₂        M₄(ℂ)

1 ℍ₁        ·      ·         ⊕ F×3
                             │
                             ▼
                             │
2 ℍ₂        ·      ·         ⊖ G×3
                             ╎
                             ╎
                             ╎
3 M₄(ℂ)     ·      ⊕ ~G ╌╌╌╌×╯

× breaks first order: G--~G

    ⎛  0   0   3 ⎞
    ⎜  0   0  -3 ⎟
    ⎝ -3   3   0 ⎠
)");
}

/// Follows a wire as a reader does, from the character beside a node. Returns where it ends.
std::pair<int, int> follow(const std::vector<std::u32string>& lines, int x, int y, int dx, int dy) {
  for (;; x += dx, y += dy) {
    const char32_t glyph = lines.at(y).at(x);
    if (glyph == U'╭' || glyph == U'╯') {
      std::tie(dx, dy) = std::pair(-dy, -dx);
    } else if (glyph == U'╮' || glyph == U'╰') {
      std::swap(dx, dy);
    } else if (std::u32string_view(U"─│╌╎┄┆►▼◄▲▷▽◁△×").find(glyph) == std::string::npos ||
               (glyph == U'×' && lines[y][x - 1] < 0x80 && lines[y][x - 1] != U' ')) {
      return {x, y};
    }
  }
}

TEST(ModelText, ReadsBackAsItsMasses) {
  for_each_layout([](const Model&, const ModelLayout& layout) {
    std::vector<std::u32string> lines = text_lines(layout);
    lines.emplace_back();
    for (std::u32string& line : lines) line.resize(400, U' ');
    std::map<std::pair<int, int>, int> nodes;
    for (int node = 0; node < std::ssize(layout.nodes); ++node) {
      const auto& [name, subscript, copies, anti, mirrored, chirality, cell] = layout.nodes[node];
      const std::u32string text =
          (chirality > 0 ? U"⊕ " : U"⊖ ") +
          code_points(fmt::format("{}{}{} ", anti ? "~" : "", name, copies));
      for (int y = 0; y < std::ssize(lines); ++y) {
        const std::size_t x = lines[y].find(text);
        for (std::size_t k = 0; x != std::string::npos && k < text.size(); ++k)
          nodes[{x + k, y}] = node;
      }
    }
    std::set<std::pair<int, int>> read;
    for (const auto& [spot, node] : nodes) {
      for (const auto& [dx, dy, starts] : {std::tuple{1, 0, U"─╌┄►◄▷◁╮╯×"},
                                           {-1, 0, U"─╌┄►◄▷◁╭╰×"},
                                           {0, 1, U"│╎┆▼▲▽△╰╯×"},
                                           {0, -1, U"│╎┆▼▲▽△╭╮×"}}) {
        const auto [x, y] = std::pair(spot.first + dx, spot.second + dy);
        if (nodes.contains({x, y}) ||
            std::u32string_view(starts).find(lines[y][x]) == std::string::npos)
          continue;
        const auto end = nodes.find(follow(lines, x, y, dx, dy));
        if (end != nodes.end() && layout.nodes[node].chirality > 0) read.emplace(node, end->second);
      }
    }
    std::set<std::pair<int, int>> wanted;
    for (const auto& edge : layout.edges) wanted.emplace(edge.from, edge.to);
    EXPECT_EQ(read, wanted);
  });
}

TEST(ModelText, NamesTheMassesForWhichThereIsNoRoom) {
  std::string multiplets = "C+H: a+(1,2)";
  std::string masses = ";";
  for (int k = 0; k < 12; ++k) {
    multiplets += " b" + std::to_string(k) + "-(1,1)";
    masses += " a--b" + std::to_string(k);
  }
  const std::string picture = text_picture(parse_model(multiplets + masses), {});
  EXPECT_THAT(picture, HasSubstr("No room for a--b11\n"));
  EXPECT_THAT(picture, Not(HasSubstr("No room for a--b0\n")));
}

}  // namespace
}  // namespace krajewski::draw
