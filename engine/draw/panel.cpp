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

}  // namespace

Panel::Panel(const Entry& entry, const Style& style)
    : figure(make_figure(lay_out(entry.diagram, style.transposed),
                         std::max(usual_pitch, widest_name(style)))) {
  assert(style.names.empty() || std::ssize(style.names) == figure.size);
  if (!style.names.empty()) names = {widest_name(style), name_height};
  if (style.matrix) matrix = multiplicity_matrix(entry.diagram);
  if (!style.captions) return;
  const auto letters =
      static_cast<std::size_t>(std::max(width(), least_caption_width) / caption_letter_width);
  notation = wrapped(to_string(entry.diagram), letters);
  comment = wrapped(entry.comment, letters);
}

double Panel::width() const {
  const double beside = matrix.empty() ? 0 : matrix_column_width * (figure.size + 1);
  return names.x + figure.extent() + beside;
}

double Panel::caption_height() const {
  return caption_line_height * static_cast<double>(notation.size() + comment.size());
}

Point Panel::row_name_place(int index) const {
  return figure.place({index, 1}) - Point{figure.margin - 2, 0};
}

Point Panel::column_name_place(int index) const {
  return figure.place({1, index}) - Point{0, figure.margin};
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

std::string picture(const Pen& pen, const Panel& panel, const Style& style) {
  std::string text;
  for (const std::string& part : parts(pen, panel, style)) text += part;
  return text += pen.closing;
}

}  // namespace krajewski::draw
