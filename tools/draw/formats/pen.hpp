// How each format writes the parts of a figure.
#pragma once

#include "tools/draw/formats/panel.hpp"

namespace krajewski::draw {

/// A picture is its opening, its arrows, dots and names, and its closing. No part depends on
/// another, so the atlas can store equal parts once.
struct Pen {
  std::string (*opening)(const Figure& figure);  ///< With the body.
  std::string (*arrow)(const Arrow& arrow);
  std::string (*dot)(const Disc& dot);
  std::string (*names)(const std::string& name, Point row_place, Point column_place);
  std::string_view closing;
};

extern const Pen svg_pen;
extern const Pen tikz_pen;
extern const Pen xy_pen;

inline std::vector<std::string> parts(const Pen& pen, const Panel& panel, const Style& style) {
  std::vector<std::string> found{pen.opening(panel.figure)};
  for (const Arrow& arrow : panel.figure.arrows) found.push_back(pen.arrow(arrow));
  for (const Disc& dot : panel.figure.dots) found.push_back(pen.dot(dot));
  int index = 0;
  for (const std::string& name : style.names) {
    ++index;
    found.push_back(pen.names(name, panel.row_name_place(index), panel.column_name_place(index)));
  }
  return found;
}

inline std::string picture(const Pen& pen, const Panel& panel, const Style& style) {
  std::string text;
  for (const std::string& part : parts(pen, panel, style)) text += part;
  return text += pen.closing;
}

}  // namespace krajewski::draw
