#include "engine/draw/panel.hpp"

#include "engine/draw/escape.hpp"

#include <cassert>

namespace krajewski::draw {
namespace {

constexpr double least_caption_width = 140;

double widest_name(const Style& style) {
  std::size_t widest = 0;
  for (const std::string& name : style.names) widest = std::max(widest, code_points(name).size());
  return name_letter_width * static_cast<double>(widest);
}

/// Breaks at a late space, or failing that after a bracket, or failing that anywhere.
std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  const std::u32string points = code_points(text);
  std::vector<std::string> lines;
  std::u32string_view rest = points;
  while (rest.find_first_not_of(U' ') != std::u32string_view::npos) {
    rest.remove_prefix(rest.find_first_not_of(U' '));
    std::size_t end = rest.size();
    if (end > width) {
      const std::size_t space = rest.rfind(U' ', width);
      const std::size_t bracket = rest.rfind(U')', width - 1);
      const bool space_is_good = space <= width && space > width / 3;
      end = space_is_good ? space : bracket < width ? bracket + 1 : width;
    }
    lines.push_back(utf8(rest.substr(0, end)));
    rest.remove_prefix(end);
  }
  return lines;
}

std::vector<std::string> diagram_parts(const Pen& pen, const Figure& figure, const Style& style) {
  std::vector<std::string> found{pen.opening(figure)};
  for (const Arrow& arrow : figure.arrows) found.push_back(pen.arrow(arrow));
  for (const Disc& dot : figure.dots) found.push_back(pen.dot(dot));
  int index = 0;
  for (const std::string& name : style.names) {
    ++index;
    found.push_back(pen.names(name, figure.place({index, 1}) - Point{figure.margin - 2, 0},
                              figure.place({1, index}) - Point{0, figure.margin}));
  }
  return found;
}

std::vector<std::string> model_parts(const Pen& pen, const ModelFigure& figure) {
  std::vector<std::string> found{pen.canvas(figure.bounds)};
  for (const Disc& cell : figure.empty_cells) found.push_back(pen.cell(cell));
  for (const Path& frame : figure.frames) found.push_back(pen.frame(frame));
  for (const Arrow& arrow : figure.arrows) found.push_back(pen.arrow(arrow));
  for (const SignedDisc& node : figure.nodes) found.push_back(pen.node(node));
  for (const Name& name : figure.names) found.push_back(pen.name(name));
  return found;
}

}  // namespace

Panel::Panel(const Entry& entry, const Style& style) {
  assert(style.names.empty() || std::ssize(style.names) == entry.size());
  if (const auto* model = std::get_if<Model>(&entry.subject)) {
    figure = make_figure(lay_out(*model, style));
    bounds = std::get<ModelFigure>(figure).bounds;
    middle = bounds.middle().y;
  } else {
    figure = make_figure(lay_out(std::get<Diagram>(entry.subject), style.transposed),
                         std::max(usual_pitch, widest_name(style)));
    bounds = std::get<Figure>(figure).bounds();
    middle = bounds.middle().y;
    if (!style.names.empty()) bounds.low = bounds.low - Point{widest_name(style), name_height};
  }
  if (style.matrix) matrix = entry.matrix();
  if (!style.captions) return;
  const auto letters =
      static_cast<std::size_t>(std::max(width(), least_caption_width) / caption_letter_width);
  notation = wrapped(caption_of(entry), letters);
  comment = wrapped(entry.comment, letters);
}

double Panel::matrix_column_width() const {
  return std::max(22.0, 7.0 * static_cast<double>(widest_entry(matrix)) + 1);
}

double Panel::width() const {
  const double columns = matrix.empty() ? 0 : static_cast<double>(matrix.size() + 1);
  return bounds.size().x + columns * matrix_column_width();
}

double Panel::height() const {
  return bounds.size().y +
         caption_line_height * static_cast<double>(notation.size() + comment.size());
}

std::size_t widest_entry(const Matrix& matrix) {
  std::size_t widest = 0;
  for (const auto& row : matrix) {
    for (const std::int64_t entry : row) widest = std::max(widest, std::to_string(entry).size());
  }
  return widest;
}

std::string caption_of(const Entry& entry) {
  constexpr std::size_t longest = 2000;
  std::string text = entry.notation();
  if (text.size() > longest) text.replace(text.rfind(' ', longest), std::string::npos, " ...");
  return text;
}

Grid::Grid(std::span<const Entry> entries, const Style& style, double page_width) {
  if (style.captions) box.x = least_caption_width;
  for (const Entry& entry : entries) {
    const Panel panel(entry, style);
    box = {std::max(box.x, panel.width()), std::max(box.y, panel.height())};
  }
  const auto fitting = static_cast<std::size_t>((page_width + panel_gap) / (box.x + panel_gap));
  columns = std::max<std::size_t>(
      1, std::min(entries.size(), style.columns > 0 ? std::size_t(style.columns) : fitting));
}

std::vector<std::string> parts(const Pen& pen, const Panel& panel, const Style& style) {
  const auto* model = std::get_if<ModelFigure>(&panel.figure);
  return model ? model_parts(pen, *model)
               : diagram_parts(pen, std::get<Figure>(panel.figure), style);
}

std::string picture(const Pen& pen, const Panel& panel, const Style& style) {
  std::string text;
  for (const std::string& part : parts(pen, panel, style)) text += part;
  return text += pen.closing;
}

}  // namespace krajewski::draw
