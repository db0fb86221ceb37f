#include "engine/draw/figure.hpp"

#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski::draw {
namespace {

/// From roomy to as crowded as a diagram can be.
void for_each_figure(const std::function<void(const Layout&, const Figure&)>& check) {
  std::vector<Diagram> diagrams = testing_support::expected_irreducibles(3);
  std::mt19937_64 random(2005);
  for (int k = 0; k < 160; ++k) {
    const int size = k % 20 == 0 ? 16 : 2 + k % 6;
    diagrams.push_back(
        testing_support::random_diagram(random, size, Ko::zero, 1 + k % (k < 128 ? 10 : 32)));
  }
  for (const Diagram& diagram : diagrams) {
    for (const bool transposed : {false, true}) {
      SCOPED_TRACE(to_string(diagram) + (transposed ? ", transposed" : ""));
      const Layout layout = lay_out(diagram, transposed);
      check(layout, make_figure(layout));
      if (testing::Test::HasFailure()) return;
    }
  }
}

std::vector<Point> points_along(const Path& path) {
  std::vector<Point> points;
  for (const Curve& curve : path) {
    for (int step = 0; step <= 10; ++step) points.push_back(curve.at(step / 10.0));
  }
  return points;
}

TEST(Figure, NoArrowHidesAnother) {
  for_each_figure([](const Layout&, const Figure& figure) {
    for (const Arrow& other : figure.arrows) {
      const std::vector<Point> line = polyline(other.spine);
      for (const Arrow& arrow : figure.arrows) {
        if (&arrow == &other) continue;
        const double touching = line_gap * double(arrow.lines.size() + other.lines.size()) / 2;
        const std::vector<Point> points = points_along(arrow.spine);
        const auto is_clear = [&](Point point) {
          return distance_to_polyline(point, line) > touching;
        };
        ASSERT_GT(2 * std::ranges::count_if(points, is_clear), std::ssize(points));
        ASSERT_GT(length(arrow.head.tip - other.head.tip), 2);
      }
    }
  });
}

TEST(Figure, ArrowsKeepClearOfOtherCellsAndOfTheEdge) {
  for_each_figure([](const Layout& layout, const Figure& figure) {
    const auto nearest = [&](double x) {
      return std::clamp(int(std::lround(x / figure.pitch)) + 1, 1, figure.size);
    };
    for (std::size_t k = 0; k < figure.arrows.size(); ++k) {
      std::vector<Path> paths = figure.arrows[k].lines;
      paths.push_back(figure.arrows[k].barbs());
      for (const Path& path : paths) {
        for (const Point point : points_along(path)) {
          ASSERT_GT(std::min(point.x, point.y), -figure.margin);
          ASSERT_LT(std::max(point.x, point.y), figure.extent() - figure.margin);
          const Cell cell{nearest(point.y), nearest(point.x)};
          if (layout.strokes[k].ends_in(cell)) continue;
          ASSERT_GT(length(point - figure.place(cell)), figure.circle(cell).radius + 1);
        }
      }
    }
  });
}

TEST(Figure, HeadsPointToChiralityMinusOneAndOnlyClippedEndsReachADot) {
  for_each_figure([](const Layout& layout, const Figure& figure) {
    for (std::size_t k = 0; k < figure.arrows.size(); ++k) {
      const Stroke& stroke = layout.strokes[k];
      const Arrow& arrow = figure.arrows[k];
      const double along = stroke.vertical ? arrow.head.direction.y : arrow.head.direction.x;
      ASSERT_GT(along * (stroke.far - stroke.near) * (stroke.leaves ? 1 : -1), 0);
      for (int dot = 0; dot < std::ssize(figure.dots); ++dot) {
        const Point centre = figure.dots[dot].centre;
        const double distance = std::min(length(arrow.spine.front().from - centre),
                                         length(arrow.spine.back().to - centre));
        ASSERT_EQ(distance < 1.5 * dot_radius, dot == stroke.dot);
      }
    }
  });
}

TEST(Figure, TheStandardModelIsAsInThePaper) {
  const Figure figure = make_figure(lay_out(parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)")));
  EXPECT_EQ(figure.circles.size(), 9U);
  EXPECT_EQ(figure.pitch * millimetres_per_unit, 10);
  ASSERT_EQ(figure.dots.size(), 1U);
  EXPECT_EQ(length(figure.dots[0].centre - figure.place({3, 2})), 0);
  ASSERT_EQ(figure.arrows.size(), 2U);
  EXPECT_EQ(figure.arrows[0].lines.size(), 1U);
  EXPECT_EQ(figure.arrows[1].lines.size(), 2U);
  for (const Arrow& arrow : figure.arrows) {
    EXPECT_TRUE(arrow.spine.front().is_straight());
    EXPECT_NEAR(arrow.head.direction.x, -1, 1e-9);
  }
}

}  // namespace
}  // namespace krajewski::draw
