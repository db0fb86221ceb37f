#include "engine/draw/escape.hpp"
#include "engine/draw/panel.hpp"

#include <fmt/format.h>

namespace krajewski::draw {
namespace {

constexpr double page_width = 960;
constexpr double pixels_per_unit = 1.5;
constexpr double title_height = 28;
constexpr double border = 6;
constexpr std::string_view serif = R"(font-family="Latin Modern Roman, Times, serif")";

std::string coordinates(Point point) {
  return number(point.x) + " " + number(point.y);
}

std::string path_data(const Path& path) {
  std::string data = "M" + coordinates(path.front().from);
  for (const Curve& curve : path) {
    data += curve.is_straight() ? "L" : "Q" + coordinates(curve.control) + " ";
    data += coordinates(curve.to);
  }
  return data;
}

std::string circle(const Disc& disc, std::string_view attributes) {
  return fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\"{}/>\n", number(disc.centre.x),
                     number(disc.centre.y), number(disc.radius), attributes);
}

std::string text_at(Point foot, double size, std::string_view anchor, std::string_view text,
                    std::string_view font = serif) {
  return fmt::format(
      R"(<text x="{}" y="{}" {} font-size="{}" text-anchor="{}" fill="currentColor" )"
      "stroke=\"none\">{}</text>\n",
      number(foot.x), number(foot.y), font, size, anchor, escape_xml(text));
}

std::string grey_if(bool mirrored, const std::string& part) {
  return mirrored ? "<g color=\"#999\" stroke=\"#999\">\n" + part + "</g>\n" : part;
}

std::string opening(const Figure& figure) {
  std::string text =
      R"(<g fill="none" stroke="currentColor" stroke-width="0.8" stroke-linejoin="round">)"
      "\n<g stroke-width=\"0.6\">\n";
  for (const Disc& disc : figure.circles) text += circle(disc, "");
  return text + "</g>\n";
}

std::string arrow_part(const Arrow& arrow) {
  std::string data;
  for (const Path& line : arrow.lines) data += path_data(line);
  std::string text = fmt::format("<path d=\"{}{}\"/>\n", data, path_data(arrow.barbs()));
  if (arrow.count > most_lines) {
    text += text_at(arrow.number_place() + Point{0, 3}, 9, "middle", std::to_string(arrow.count));
  }
  return grey_if(arrow.mirrored, text);
}

std::string dot_part(const Disc& dot) {
  return grey_if(dot.mirrored, circle(dot, R"( fill="currentColor" stroke="none")"));
}

std::string names_part(const std::string& name, Point row_place, Point column_place) {
  return text_at(row_place + Point{0, 4}, 12, "end", name) +
         text_at(column_place, 12, "middle", name);
}

/// To the right of the figure, in its coordinates.
std::string matrix_part(const Panel& panel) {
  const int size = panel.figure.size;
  const double half_height = matrix_row_height * size / 2;
  const Point corner{panel.figure.extent() - panel.figure.margin + matrix_column_width / 2,
                     (size - 1) * panel.figure.pitch / 2 - half_height};
  std::string text;
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      const Point foot{matrix_column_width * (column + 1) - 4, matrix_row_height * (row + 1) - 4};
      text += text_at(corner + foot, 12, "end", signed_text(panel.matrix[row][column]));
    }
  }
  const auto bracket = [&](double x, double bulge) {
    const Point top = corner + Point{x, 0};
    return path_data({{top, top + Point{bulge, half_height}, top + Point{0, 2 * half_height}}});
  };
  return text + fmt::format("<path d=\"{}{}\" fill=\"none\" stroke=\"currentColor\" {}/>\n",
                            bracket(0, -11), bracket(matrix_column_width * size, 11),
                            R"(stroke-width="0.8")");
}

std::string caption_part(const Panel& panel) {
  const double left = -panel.figure.margin - panel.names.x;
  Point foot{left + panel.width() / 2, panel.figure.extent() - panel.figure.margin - 3};
  std::string text;
  for (const std::string& line : panel.notation) {
    foot.y += caption_line_height;
    text += text_at(foot, 9.5, "middle", line, R"(font-family="monospace")");
  }
  for (const std::string& line : panel.comment) {
    foot.y += caption_line_height;
    text += text_at(foot, 10, "middle", line);
  }
  return text;
}

std::string panel_part(const Entry& entry, const Style& style, Point corner, double width) {
  const Panel panel(entry, style);
  const double margin = panel.figure.margin;
  const Point origin = corner + panel.names + Point{margin + (width - panel.width()) / 2, margin};
  return fmt::format("<g transform=\"translate({})\">\n<title>{}</title>\n{}{}{}</g>\n",
                     coordinates(origin), escape_xml(to_string(entry.diagram)),
                     picture(svg_pen, panel, style), style.matrix ? matrix_part(panel) : "",
                     caption_part(panel));
}

}  // namespace

const Pen svg_pen{opening, arrow_part, dot_part, names_part, "</g>\n"};

void write_svg(std::span<const Entry> entries, const Style& style, const Sink& sink) {
  const Grid grid(entries, style, page_width);
  const Point step = grid.box + Point{panel_gap, panel_gap};
  const std::size_t rows = (entries.size() + grid.columns - 1) / grid.columns;
  const double top = style.title.empty() ? 0 : title_height;
  const double panels_width = step.x * static_cast<double>(grid.columns) - panel_gap;
  const double title_width =
      name_letter_width * static_cast<double>(code_points(style.title).size());
  const double panels_height = std::max(0.0, step.y * static_cast<double>(rows) - panel_gap);
  const Point page{std::max(panels_width, title_width) + 2 * border,
                   top + panels_height + 2 * border};
  sink("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");  // Graphviz knows an SVG file by this.
  sink(fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" )"
                   "viewBox=\"0 0 {}\" color=\"black\">\n"
                   "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
                   std::ceil(pixels_per_unit * page.x), std::ceil(pixels_per_unit * page.y),
                   coordinates(page)));
  if (!style.title.empty()) sink(text_at({page.x / 2, top - 6}, 14, "middle", style.title));
  const Point first{(page.x - panels_width) / 2, top + border};
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const std::size_t row = k / grid.columns;
    const Point place{step.x * static_cast<double>(k % grid.columns),
                      step.y * static_cast<double>(row)};
    sink(panel_part(entries[k], style, first + place, grid.box.x));
  }
  sink("</svg>\n");
}

}  // namespace krajewski::draw
