#include "engine/draw/growth_plot.hpp"

#include "engine/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace krajewski::draw {
namespace {

constexpr double frame_left = 62;
constexpr double frame_right = 400;
constexpr double frame_top = 34;
constexpr double frame_bottom = 290;
constexpr double inset = 14;
constexpr double type_size = 13;

struct Look {
  std::string_view colour;
  std::string_view dashes;
  std::string_view marker;  ///< A path about the origin.
};

// The colours are Okabe and Ito's, which stay apart for colour-blind readers.
constexpr std::array<Look, 5> looks{{
    {"#000000", "none", "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z"},
    {"#0072b2", "6 3", "M-3-3h6v6h-6z"},
    {"#d55e00", "none", "M0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z"},
    {"#009e73", "2 2", "M0-4.5l4 7h-8z"},
    {"#cc79a7", "6 2 2 2", "M0 4.5l4-7h-8z"},
}};

struct Axes {
  explicit Axes(const std::vector<Series>& curves) {
    for (const Series& curve : curves) {
      for (const auto& [level, value] : curve.by_level) {
        levels = std::max(levels, level);
        if (value > 1) decades = std::max(decades, int(std::ceil(std::log10(value))));
      }
    }
  }

  double x(int level) const {
    return frame_left + inset + (frame_right - frame_left - 2 * inset) * (level - 1) / (levels - 1);
  }
  double y(double value) const {
    return frame_bottom - inset -
           (frame_bottom - frame_top - 2 * inset) * std::log10(value) / decades;
  }

  int levels = 2;
  int decades = 1;
};

std::string plot_text(double x, double y, std::string_view anchor, std::string_view text,
                      std::string_view tail = "") {
  return svg::text_at({x, y}, type_size, anchor, text, svg::serif, tail);
}

std::string plot_line(std::string_view path, std::string_view colour, double width,
                      std::string_view dashes = "none") {
  if (path.empty()) return "";
  return svg::path(path,
                   fmt::format(R"(fill="none" stroke="{}" stroke-width="{}" stroke-dasharray="{}")",
                               colour, width, dashes));
}

std::string marker(double x, double y, const Look& look) {
  return svg::path(
      look.marker,
      fmt::format(R"x(transform="translate({})" fill="white" stroke="{}" stroke-width="1.3")x",
                  svg::coordinates({x, y}), look.colour));
}

std::string frame_and_ticks(const Axes& axes) {
  std::string markup;
  std::string grid;
  std::string ticks =
      fmt::format("M{0} {1}H{2}V{3}H{0}z", frame_left, frame_top, frame_right, frame_bottom);
  const int decade_step = axes.decades / 12 + 1;
  for (int decade = 0; decade <= axes.decades; decade += decade_step) {
    const double value = std::pow(10, decade);
    grid += fmt::format("M{} {:.1f}H{}", frame_left, axes.y(value), frame_right);
    ticks += fmt::format("M{} {:.1f}h5", frame_left, axes.y(value));
    markup += plot_text(frame_left - 6, axes.y(value) + 4, "end", "10",
                        svg::span(std::to_string(decade), R"(dy="-5" font-size="9")"));
    for (int times = 2; times < 10 && axes.decades <= 8 && decade < axes.decades; ++times) {
      ticks += fmt::format("M{} {:.1f}h2.5", frame_left, axes.y(times * value));
    }
  }
  for (int level = 1; level <= axes.levels; ++level) {
    ticks += fmt::format("M{:.1f} {}v-5", axes.x(level), frame_bottom);
    if (axes.levels > 16 && level % 2 == 1) continue;
    markup += plot_text(axes.x(level), frame_bottom + 16, "middle", std::to_string(level));
  }
  return plot_line(grid, "#dddddd", 0.6) + plot_line(ticks, "black", 0.8) + markup;
}

std::string drawn(const Series& curve, const Look& look, const Axes& axes) {
  std::string path;
  std::string markers;
  int previous = -1;
  for (const auto& [level, value] : curve.by_level) {
    if (value < 1) continue;
    path += fmt::format("{}{:.1f} {:.1f}", level == previous + 1 ? 'L' : 'M', axes.x(level),
                        axes.y(value));
    markers += marker(axes.x(level), axes.y(value), look);
    previous = level;
  }
  return plot_line(path, look.colour, 1.3, look.dashes) + markers;
}

}  // namespace

std::string growth_plot(const std::string& title, const std::string& quantity,
                        const std::vector<Series>& curves) {
  const Axes axes(curves);
  std::string markup = svg::opening({560, 332}, 1) + svg::title(title);
  // A long title takes the whole width, in smaller type if need be.
  const auto length = double(title.size());
  markup += svg::text_at({length > 55 ? 280 : (frame_left + frame_right) / 2, frame_top - 12},
                         std::min(type_size, 980 / std::max(1.0, length)), "middle", title);
  markup += plot_text((frame_left + frame_right) / 2, frame_bottom + 34, "middle",
                      "level (number of arrows)");
  markup += svg::group(R"x(transform="rotate(-90)")x",
                       plot_text(-(frame_top + frame_bottom) / 2, 18, "middle", quantity));
  markup += frame_and_ticks(axes);
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const Look& look = looks.at(k);
    const double y = frame_top + 12 + 20 * double(k);
    markup += drawn(curves[k], look, axes);
    markup +=
        plot_line(fmt::format("M{} {}h32", frame_right + 10, y), look.colour, 1.3, look.dashes);
    markup += marker(frame_right + 26, y, look);
    markup += plot_text(frame_right + 48, y + 4, "start", curves[k].name);
  }
  return markup.append(svg::closing);
}

}  // namespace krajewski::draw
