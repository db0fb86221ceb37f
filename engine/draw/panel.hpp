// One picture with its names, matrix and caption, measured for a sheet.
#pragma once

#include "engine/draw/figure.hpp"
#include "engine/draw/sheet.hpp"

namespace krajewski::draw {

/// Sizes of type, in the figure's units. Widths are generous guesses, as fonts differ.
inline constexpr double name_letter_width = 8;
inline constexpr double name_height = 14;
inline constexpr double caption_letter_width = 5.8;
inline constexpr double caption_line_height = 12;
inline constexpr double matrix_column_width = 22;
inline constexpr double matrix_row_height = 17;
/// Wide enough that two bodies do not read as one.
inline constexpr double panel_gap = 36;

struct Panel {
  Panel(const Entry& entry, const Style& style);

  Figure figure;
  Point names;    ///< The room that the names take to the left of the figure and above it.
  Matrix matrix;  ///< Empty unless the style asks for it.
  std::vector<std::string> notation;  ///< The lines of the caption: these, then the comment's.
  std::vector<std::string> comment;

  /// Of all but the caption.
  double width() const;
  double caption_height() const;
  double height() const { return names.y + figure.extent() + caption_height(); }
  /// Where the name of row `index` ends, and where that of the column has its foot.
  Point row_name_place(int index) const;
  Point column_name_place(int index) const;
};

/// Equal boxes that hold every panel of a sheet.
struct Grid {
  Grid(std::span<const Entry> entries, const Style& style, double page_width);

  Point box;
  std::size_t columns;
};

/// How a format writes a figure. A picture is its opening, its arrows, dots and names, and its
/// closing. No part depends on another, so the atlas can store equal parts once.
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
/// Around a TeX picture, so that it compiles anywhere in another's document.
extern const std::string_view fragment_opening;
extern const std::string_view fragment_closing;

std::vector<std::string> parts(const Pen& pen, const Panel& panel, const Style& style);
std::string picture(const Pen& pen, const Panel& panel, const Style& style);

}  // namespace krajewski::draw
