#include "tools/draw/formats/escape.hpp"
#include "tools/draw/formats/numbers.hpp"
#include "tools/draw/formats/pen.hpp"

#include <fmt/core.h>

namespace krajewski::draw {
namespace {

std::string path_text(const Path& path) {
  std::string text = tex_point(path.front().from);
  for (const Curve& curve : path) {
    text += curve.is_straight()
                ? " -- "
                : fmt::format(" .. controls {} and {} .. ",
                              tex_point(between(curve.from, curve.control, 2.0 / 3)),
                              tex_point(between(curve.to, curve.control, 2.0 / 3)));
    text += tex_point(curve.to);
  }
  return text;
}

std::string_view colour(bool mirrored) {
  return mirrored ? "[black!40]" : "";
}

std::string circle(std::string_view command, const Disc& disc) {
  return fmt::format("  {}{} {} circle[radius={}];\n", command, colour(disc.mirrored),
                     tex_point(disc.centre), number(disc.radius));
}

std::string opening(const Figure& figure) {
  const Point corner{figure.margin, figure.margin};
  std::string text = fmt::format(
      "\\begin{{tikzpicture}}[x={0}mm, y=-{0}mm, line join=round]\n  \\path {1} rectangle {2};\n",
      millimetres_per_unit, tex_point(-1 * corner),
      tex_point(figure.place({figure.size, figure.size}) + corner));
  const auto is_usual = [](const Disc& disc) { return disc.radius == usual_radius; };
  if (std::ranges::all_of(figure.circles, is_usual)) {
    return text + fmt::format(
                      "  \\foreach \\x in {{0,...,{0}}} \\foreach \\y in {{0,...,{0}}}\n"
                      "    \\draw ({1}*\\x,{1}*\\y) circle[radius={2}];\n",
                      figure.size - 1, figure.pitch, usual_radius);
  }
  for (const Disc& disc : figure.circles) text += circle("\\draw", disc);
  return text;
}

std::string arrow_part(const Arrow& arrow) {
  std::string text = fmt::format("  \\draw{}", colour(arrow.mirrored));
  for (const Path& line : arrow.lines) text += " " + path_text(line);
  text += "\n    " + path_text(arrow.barbs()) + ";\n";
  if (arrow.count > most_lines) {
    text += fmt::format("  \\node{} at {} {{\\scriptsize {}}};\n", colour(arrow.mirrored),
                        tex_point(arrow.number_place()), arrow.count);
  }
  return text;
}

std::string dot_part(const Disc& dot) {
  return circle("\\fill", dot);
}

std::string names_part(const std::string& name, Point row_place, Point column_place) {
  return fmt::format(
      "  \\node[left, inner sep=0] at {1} {{\\small {0}}};\n"
      "  \\node[anchor=base, inner sep=0] at {2} {{\\small {0}}};\n",
      escape_tex(name), tex_point(row_place), tex_point(column_place));
}

}  // namespace

const Pen tikz_pen{opening, arrow_part, dot_part, names_part, "\\end{tikzpicture}%\n"};

}  // namespace krajewski::draw
