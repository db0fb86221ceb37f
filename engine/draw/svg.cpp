// SVG: its elements, then pictures made of them, then a sheet of pictures.
#include "engine/draw/svg.hpp"

#include "engine/draw/escape.hpp"
#include "engine/draw/panel.hpp"

#include <fmt/format.h>

namespace krajewski::draw {
namespace svg {
namespace {

std::string spaced(std::string_view attributes) {
  return attributes.empty() ? "" : " " + std::string(attributes);
}

}  // namespace

std::string opening(Point size, double pixels_per_unit) {
  // Graphviz knows an SVG file by its first line.
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" )"
      "viewBox=\"0 0 {}\" color=\"black\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      std::ceil(pixels_per_unit * size.x), std::ceil(pixels_per_unit * size.y), coordinates(size));
}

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

std::string group(std::string_view attributes, std::string_view content) {
  return fmt::format("<g {}>\n{}</g>\n", attributes, content);
}

std::string title(std::string_view text) {
  return "<title>" + escape_xml(text) + "</title>\n";
}

std::string path(std::string_view data, std::string_view attributes) {
  return fmt::format("<path d=\"{}\"{}/>\n", data, spaced(attributes));
}

std::string circle(Point centre, double radius, std::string_view attributes) {
  return fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\"{}/>\n", number(centre.x),
                     number(centre.y), number(radius), spaced(attributes));
}

std::string text_at(Point foot, double size, std::string_view anchor, std::string_view text,
                    std::string_view font, std::string_view tail) {
  return fmt::format(
      R"(<text x="{}" y="{}" {} font-size="{}" text-anchor="{}" fill="currentColor" )"
      "stroke=\"none\">{}{}</text>\n",
      number(foot.x), number(foot.y), font, number(size), anchor, escape_xml(text), tail);
}

std::string span(std::string_view text, std::string_view attributes) {
  return fmt::format("<tspan {}>{}</tspan>", attributes, escape_xml(text));
}

}  // namespace svg

namespace {

using svg::path_data;
using svg::text_at;

constexpr double page_width = 960;
constexpr double sheet_pixels_per_unit = 1.5;
constexpr double title_height = 28;
constexpr double border = 6;

std::string inked(Ink ink, const std::string& part) {
  if (ink == Ink::black) return part;
  return svg::group(fmt::format(R"(color="{0}" stroke="{0}")", ink == Ink::red ? "#d33" : "#999"),
                    part);
}

std::string canvas_part(const Box& /*bounds*/) {
  return R"(<g fill="none" stroke="currentColor" stroke-width="0.8" stroke-linejoin="round">)"
         "\n";
}

std::string body_part(const Figure& figure) {
  std::string circles;
  for (const Disc& disc : figure.circles) circles += svg::circle(disc.centre, disc.radius);
  return canvas_part(figure.bounds()) + svg::group(R"(stroke-width="0.6")", circles);
}

std::string arrow_part(const Arrow& arrow) {
  std::string data;
  for (const Path& line : arrow.lines) data += path_data(line);
  if (arrow.dashed) return inked(arrow.ink, svg::path(data, R"(stroke-dasharray="3 2.2")"));
  std::string text = svg::path(data + path_data(arrow.barbs()));
  if (arrow.count > most_lines) {
    text += text_at(arrow.number_place() + Point{0, 3}, 9, "middle", std::to_string(arrow.count));
  }
  return inked(arrow.ink, text);
}

std::string dot_part(const Disc& dot) {
  return inked(dot.ink,
               svg::circle(dot.centre, dot.radius, R"(fill="currentColor" stroke="none")"));
}

std::string names_part(const std::string& name, Point row_place, Point column_place) {
  return text_at(row_place + Point{0, 4}, 12, "end", name) +
         text_at(column_place, 12, "middle", name);
}

std::string cell_part(const Disc& cell) {
  return inked(cell.ink, svg::circle(cell.centre, cell.radius, R"(stroke-width="0.6")"));
}

std::string frame_part(const Path& frame) {
  return inked(Ink::grey, svg::path(path_data(frame), R"(stroke-width="0.5")"));
}

std::string node_part(const SignedDisc& node) {
  std::string sign;
  for (const Path& stroke : node.sign()) sign += path_data(stroke);
  return inked(node.disc.ink, svg::circle(node.disc.centre, node.disc.radius) + svg::path(sign));
}

/// The bar is a line of its own, for a font's overline floats far above small letters.
std::string name_part(const Name& name) {
  const std::string font = std::string(svg::serif) + (name.italic ? R"( font-style="italic")" : "");
  const double drop = name.subscript.empty() ? 0 : 2.5;
  std::string tail;
  if (drop > 0) tail += svg::span(name.subscript, fmt::format(R"(dy="{}" font-size="8.5")", drop));
  if (!name.copies.empty()) {
    tail += svg::span(
        name.copies,
        fmt::format(R"(dx="1.5" dy="{}" font-size="9" font-style="normal")", number(-drop)));
  }
  std::string text = text_at(name.foot(), 12, "middle", name.text, font, tail);
  if (name.barred) {
    const bool is_low = code_points(name.text).find_first_not_of(
                            U"acegmnopqrsuvwxyz_αγεηικμνπρστυφχω") == std::u32string::npos;
    const double shift = (name.text_width() - name.width()) / 2 + (name.italic ? 0.8 : 0);
    const Point middle = name.foot() + Point{shift, is_low ? -7.3 : -10.4};
    const Point half{name.text_width() / 2 - 0.3, 0};
    text += svg::path(path_data({Curve::straight(middle - half, middle + half)}),
                      R"(stroke-width="0.6")");
  }
  return inked(name.ink, text);
}

/// To the right of the figure, in its coordinates.
std::string matrix_part(const Panel& panel) {
  const int size = static_cast<int>(panel.matrix.size());
  const double column_width = panel.matrix_column_width();
  const double half_height = matrix_row_height * size / 2;
  const Point corner{panel.bounds.high.x + column_width / 2, panel.middle - half_height};
  std::string text;
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      const Point foot{column_width * (column + 1) - 4, matrix_row_height * (row + 1) - 4};
      text += text_at(corner + foot, 12, "end", signed_text(panel.matrix[row][column]));
    }
  }
  const auto bracket = [&](double x, double bulge) {
    const Point top = corner + Point{x, 0};
    return path_data({{top, top + Point{bulge, half_height}, top + Point{0, 2 * half_height}}});
  };
  return text + svg::path(bracket(0, -11) + bracket(column_width * size, 11),
                          R"(fill="none" stroke="currentColor" stroke-width="0.8")");
}

std::string caption_part(const Panel& panel) {
  Point foot{panel.bounds.low.x + panel.width() / 2, panel.bounds.high.y - 3};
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
  const Point origin = corner - panel.bounds.low + Point{(width - panel.width()) / 2, 0};
  return svg::group(fmt::format(R"x(transform="translate({})")x", svg::coordinates(origin)),
                    svg::title(entry.notation()) + picture(svg_pen, panel, style) +
                        (style.matrix ? matrix_part(panel) : "") + caption_part(panel));
}

double top_of(const Style& style) {
  return border + (style.title.empty() ? 0 : title_height);
}

double panels_width(const Grid& grid) {
  return (grid.box.x + panel_gap) * static_cast<double>(grid.columns) - panel_gap;
}

Point page_for(const Grid& grid, std::size_t entries, const Style& style) {
  const std::size_t rows = (entries + grid.columns - 1) / grid.columns;
  const double title_width =
      name_letter_width * static_cast<double>(code_points(style.title).size());
  const double height = (grid.box.y + panel_gap) * static_cast<double>(rows) - panel_gap;
  return {std::max(panels_width(grid), title_width) + 2 * border,
          top_of(style) + std::max(0.0, height) + border};
}

/// Takes the fewest further columns with which converters accept the sheet, if there are any.
bool widen(Grid& grid, std::size_t entries, const Style& style) {
  constexpr double most = most_pixels / sheet_pixels_per_unit;
  if (style.columns > 0 || page_for(grid, entries, style).y <= most) return false;
  for (Grid wider = grid; page_for(wider, entries, style).x <= most; ++wider.columns) {
    if (page_for(wider, entries, style).y > most) continue;
    grid = wider;
    return true;
  }
  return false;
}

}  // namespace

const Pen svg_pen{arrow_part,  "</g>\n",  body_part,  dot_part,  names_part,
                  canvas_part, cell_part, frame_part, node_part, name_part};

Sheet write_svg(std::span<const Entry> entries, const Style& style, const Sink& sink) {
  Grid grid(entries, style, page_width);
  const bool is_widened = widen(grid, entries.size(), style);
  const Point step = grid.box + Point{panel_gap, panel_gap};
  const Point page = page_for(grid, entries.size(), style);
  sink(svg::opening(page, sheet_pixels_per_unit));
  if (!style.title.empty()) {
    sink(text_at({page.x / 2, title_height - 6}, 14, "middle", style.title));
  }
  const Point first{(page.x - panels_width(grid)) / 2, top_of(style)};
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const std::size_t row = k / grid.columns;
    const Point place{step.x * static_cast<double>(k % grid.columns),
                      step.y * static_cast<double>(row)};
    sink(panel_part(entries[k], style, first + place, grid.box.x));
  }
  sink(svg::closing);
  return {.columns = grid.columns,
          .has_other_columns = is_widened,
          .width = std::lround(std::ceil(sheet_pixels_per_unit * page.x)),
          .height = std::lround(std::ceil(sheet_pixels_per_unit * page.y))};
}

}  // namespace krajewski::draw
