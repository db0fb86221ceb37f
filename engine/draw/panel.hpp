// One picture with its names, matrix and caption, measured for a sheet.
#pragma once

#include "engine/draw/model_figure.hpp"
#include "engine/draw/sheet.hpp"

namespace krajewski::draw {

/// Sizes of type, in the figure's units. Widths are generous guesses, as fonts differ.
inline constexpr double name_letter_width = 8;
inline constexpr double name_height = 14;
inline constexpr double caption_letter_width = 5.8;
inline constexpr double caption_line_height = 12;
inline constexpr double matrix_row_height = 17;
/// Wide enough that two bodies do not read as one.
inline constexpr double panel_gap = 36;

struct Panel {
  Panel(const Entry& entry, const Style& style);

  std::variant<Figure, ModelFigure> figure;
  Box bounds;                         ///< Of the figure with its names.
  double middle = 0;                  ///< The height at which the matrix stands.
  Matrix matrix;                      ///< Empty unless the style asks for it.
  std::vector<std::string> notation;  ///< The lines of the caption: these, then the comment's.
  std::vector<std::string> comment;

  double matrix_column_width() const;
  /// Of all but the caption.
  double width() const;
  double height() const;
};

/// In characters.
std::size_t widest_entry(const Matrix& matrix);
/// The notation, cut short where a model's would fill pages.
std::string caption_of(const Entry& entry);

/// Equal boxes that hold every panel of a sheet.
struct Grid {
  Grid(std::span<const Entry> entries, const Style& style, double page_width);

  Point box;
  std::size_t columns;
};

/// How a format writes a figure. A picture is an opening, further parts, and the closing. No part
/// depends on another, so the atlas can store equal parts once.
struct Pen {
  std::string (*arrow)(const Arrow& arrow);
  std::string_view closing;

  // For diagrams.
  std::string (*opening)(const Figure& figure);  ///< With the body.
  std::string (*dot)(const Disc& dot);
  /// The row's name ends at its place, and the column's has its foot there.
  std::string (*names)(const std::string& name, Point row_place, Point column_place);

  // For models.
  std::string (*canvas)(const Box& bounds);
  std::string (*cell)(const Disc& cell);
  std::string (*frame)(const Path& frame);
  std::string (*node)(const SignedDisc& node);
  std::string (*name)(const Name& name);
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
