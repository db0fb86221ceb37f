#include "tools/draw/formats/escape.hpp"
#include "tools/draw/formats/numbers.hpp"
#include "tools/draw/formats/pen.hpp"

#include <fmt/core.h>

namespace krajewski::draw {
namespace {

std::string_view colour(bool mirrored) {
  return mirrored ? "[gray]" : "";
}

std::string opening(const Figure& figure) {
  const Point corner{figure.margin, figure.margin};
  std::string text = fmt::format("\\begin{{xy}} 0;<{0}mm,0mm>:<0mm,-{0}mm>::\n  {1}*{{}},{2}*{{}}",
                                 millimetres_per_unit, tex_point(-1 * corner),
                                 tex_point(figure.place({figure.size, figure.size}) + corner));
  for (const Disc& disc : figure.circles) {
    text += fmt::format("{},{}*\\cir<{}mm>{{}}", disc.centre.x == 0 ? "\n  " : " ",
                        tex_point(disc.centre), number(disc.radius * millimetres_per_unit));
  }
  return text + "\n";
}

std::string arrow_part(const Arrow& arrow) {
  const std::string_view grey = colour(arrow.mirrored);
  std::string text;
  for (const Path& line : arrow.lines) {
    for (const Curve& curve : line) {
      text += fmt::format("  ,{};{}**{}\n", tex_point(curve.from), tex_point(curve.to),
                          curve.is_straight()
                              ? fmt::format("{}\\dir{{-}}", grey)
                              : fmt::format("{}\\crv{{{}}}", grey, tex_point(curve.control)));
    }
  }
  // An invisible line gives the head its direction.
  const Head& head = arrow.head;
  text += fmt::format("  ,{};{}**{{}}?(1)*{}\\dir{}{{>}}\n",
                      tex_point(head.tip - 10 * head.direction), tex_point(head.tip), grey,
                      arrow.count == 1 ? "" : std::to_string(arrow.lines.size()));
  if (arrow.count > most_lines) {
    text += fmt::format("  ,{}*{}{{\\scriptstyle {}}}\n", tex_point(arrow.number_place()), grey,
                        arrow.count);
  }
  return text;
}

std::string dot_part(const Disc& dot) {
  return fmt::format("  ,{}*{}{{\\bullet}}\n", tex_point(dot.centre), colour(dot.mirrored));
}

std::string names_part(const std::string& name, Point row_place, Point column_place) {
  return fmt::format("  ,{1}*!R{{\\mbox{{\\small {0}}}}} ,{2}*!D{{\\mbox{{\\small\\strut {0}}}}}\n",
                     escape_tex(name), tex_point(row_place), tex_point(column_place + Point{0, 4}));
}

}  // namespace

const Pen xy_pen{opening, arrow_part, dot_part, names_part, "\\end{xy}%\n"};

}  // namespace krajewski::draw
