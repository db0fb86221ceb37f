#include "tools/cli/running/growth_plot.hpp"

#include "engine/draw/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace krajewski::cli {
namespace {

constexpr double left = 62;
constexpr double right = 400;
constexpr double top = 34;
constexpr double bottom = 290;
constexpr double inset = 14;

struct Style {
  std::string_view colour;
  std::string_view dashes;
  std::string_view marker;  ///< A path about the origin.
};

// The colours are Okabe and Ito's, which stay apart for colour-blind readers.
constexpr std::array<Style, 5> styles{{
    {"#000000", "none", "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z"},
    {"#0072b2", "6 3", "M-3-3h6v6h-6z"},
    {"#d55e00", "none", "M0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z"},
    {"#009e73", "2 2", "M0-4.5l4 7h-8z"},
    {"#cc79a7", "6 2 2 2", "M0 4.5l4-7h-8z"},
}};

struct Axes {
  explicit Axes(const std::vector<Curve>& curves) {
    for (const Curve& curve : curves) {
      for (const auto& [level, value] : curve.by_level) {
        levels = std::max(levels, level);
        if (value > 1) decades = std::max(decades, int(std::ceil(std::log10(value))));
      }
    }
  }

  double x(int level) const {
    return left + inset + (right - left - 2 * inset) * (level - 1) / (levels - 1);
  }
  double y(double value) const {
    return bottom - inset - (bottom - top - 2 * inset) * std::log10(value) / decades;
  }

  int levels = 2;
  int decades = 1;
};

std::string text(double x, double y, std::string_view anchor, std::string_view markup) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                     markup);
}

std::string line(std::string_view path, std::string_view colour, double width,
                 std::string_view dashes = "none") {
  if (path.empty()) return "";
  return fmt::format(
      "<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\" stroke-dasharray=\"{}\"/>\n",
      path, colour, width, dashes);
}

std::string marker(double x, double y, const Style& style) {
  return fmt::format(
      "<path transform=\"translate({:.1f} {:.1f})\" d=\"{}\" fill=\"white\" stroke=\"{}\" "
      "stroke-width=\"1.3\"/>\n",
      x, y, style.marker, style.colour);
}

std::string frame(const Axes& axes) {
  std::string svg;
  std::string grid;
  std::string ticks = fmt::format("M{0} {1}H{2}V{3}H{0}z", left, top, right, bottom);
  const int decade_step = axes.decades / 12 + 1;
  for (int decade = 0; decade <= axes.decades; decade += decade_step) {
    const double value = std::pow(10, decade);
    grid += fmt::format("M{} {:.1f}H{}", left, axes.y(value), right);
    ticks += fmt::format("M{} {:.1f}h5", left, axes.y(value));
    svg += text(left - 6, axes.y(value) + 4, "end",
                fmt::format(R"(10<tspan dy="-5" font-size="9">{}</tspan>)", decade));
    for (int times = 2; times < 10 && axes.decades <= 8 && decade < axes.decades; ++times) {
      ticks += fmt::format("M{} {:.1f}h2.5", left, axes.y(times * value));
    }
  }
  for (int level = 1; level <= axes.levels; ++level) {
    ticks += fmt::format("M{:.1f} {}v-5", axes.x(level), bottom);
    if (axes.levels > 16 && level % 2 == 1) continue;
    svg += text(axes.x(level), bottom + 16, "middle", std::to_string(level));
  }
  return line(grid, "#dddddd", 0.6) + line(ticks, "black", 0.8) + svg;
}

std::string drawn(const Curve& curve, const Style& style, const Axes& axes) {
  std::string path;
  std::string markers;
  int previous = -1;
  for (const auto& [level, value] : curve.by_level) {
    if (value < 1) continue;
    path += fmt::format("{}{:.1f} {:.1f}", level == previous + 1 ? 'L' : 'M', axes.x(level),
                        axes.y(value));
    markers += marker(axes.x(level), axes.y(value), style);
    previous = level;
  }
  return line(path, style.colour, 1.3, style.dashes) + markers;
}

}  // namespace

std::string growth_plot(const std::string& title, const std::string& quantity,
                        const std::vector<Curve>& curves) {
  const Axes axes(curves);
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"560\" height=\"332\" "
      "viewBox=\"0 0 560 332\" font-family=\"serif\" font-size=\"13\">\n"
      "<title>{}</title>\n<rect width=\"560\" height=\"332\" fill=\"white\"/>\n",
      draw::escape_xml(title));
  // A long title takes the whole width, in smaller type if need be.
  const auto length = double(title.size());
  svg += fmt::format(
      "<g font-size=\"{:.1f}\">{}</g>\n", std::min(13.0, 980 / length),
      text(length > 55 ? 280 : (left + right) / 2, top - 12, "middle", draw::escape_xml(title)));
  svg += text((left + right) / 2, bottom + 34, "middle", "level (number of arrows)");
  svg += "<g transform=\"rotate(-90)\">" +
         text(-(top + bottom) / 2, 18, "middle", draw::escape_xml(quantity)) + "</g>\n";
  svg += frame(axes);
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const Style& style = styles.at(k);
    const double y = top + 12 + 20 * double(k);
    svg += drawn(curves[k], style, axes);
    svg += line(fmt::format("M{} {}h32", right + 10, y), style.colour, 1.3, style.dashes);
    svg += marker(right + 26, y, style);
    svg += text(right + 48, y + 4, "start", draw::escape_xml(curves[k].name));
  }
  return svg + "</svg>\n";
}

}  // namespace krajewski::cli
