// The LaTeX around TikZ and xy-pic pictures.
#include "tools/draw/formats/escape.hpp"
#include "tools/draw/formats/numbers.hpp"
#include "tools/draw/formats/pen.hpp"

#include <fmt/core.h>

namespace krajewski::draw {
namespace {

constexpr double page_width = 180 / millimetres_per_unit - panel_gap;

constexpr std::string_view preamble = R"(\usepackage{graphicx}
\usepackage[margin=15mm,footskip=8mm]{geometry}
% A row of pictures, shrunk if it is wider or higher than the page.
\newsavebox{\rowbox}
\newenvironment{pictures}{\begin{lrbox}{\rowbox}}{\end{lrbox}%
  \ifdim\wd\rowbox>\linewidth \sbox{\rowbox}{\resizebox{\linewidth}{!}{\usebox{\rowbox}}}\fi
  \ifdim\dimexpr\ht\rowbox+\dp\rowbox>0.9\textheight
    \sbox{\rowbox}{\resizebox*{!}{0.9\textheight}{\usebox{\rowbox}}}\fi
  \centerline{\usebox{\rowbox}}\bigskip}
\begin{document}
)";

std::string matrix_part(const Matrix& matrix) {
  std::string text =
      fmt::format("$\\left(\\begin{{array}}{{@{{}}{}@{{}}}}\n", std::string(matrix.size(), 'r'));
  for (const auto& row : matrix) {
    for (std::size_t k = 0; k < row.size(); ++k)
      text += fmt::format("{} {}", k == 0 ? " " : " &", row[k]);
    text += " \\\\\n";
  }
  return text + "\\end{array}\\right)$%\n";
}

std::string picture_and_matrix(const Pen& pen, const Panel& panel, const Style& style) {
  if (!style.matrix) return picture(pen, panel, style);
  return "$\\vcenter{\\hbox{%\n" + picture(pen, panel, style) +
         "}}$%\n{\\small\\arraycolsep=3pt\n" + matrix_part(panel.matrix) + "}%\n";
}

/// Boxes of one width, which hang from their tops.
std::string boxed(const Pen& pen, const Entry& entry, const Style& style, double width) {
  const Panel panel(entry, style);
  std::string text = fmt::format(
      "\\begin{{minipage}}[t]{{{}mm}}\\vspace{{0pt}}\\centering\n\\makebox[0pt]{{%\n{}}}"
      "\\par\\scriptsize\n",
      number((width + panel_gap) * millimetres_per_unit), picture_and_matrix(pen, panel, style));
  for (const std::string& line : panel.notation) text += "\\texttt{" + line + "}\\par\n";
  for (const std::string& line : panel.comment) text += escape_tex(line) + "\\par\n";
  return text + "\\end{minipage}%\n";
}

void write_tex(const Pen& pen, std::string_view packages, std::span<const Entry> entries,
               const Style& style, const Sink& sink) {
  if (style.fragment) {
    sink(fmt::format("% Needs {}\n", packages));
    for (const Entry& entry : entries) {
      sink(fmt::format("% {}\n{}", to_string(entry.diagram),
                       picture_and_matrix(pen, Panel(entry, style), style)));
      if (&entry != &entries.back()) sink("\n");
    }
    return;
  }
  sink(fmt::format("\\documentclass[a4paper]{{article}}\n{}\n{}", packages, preamble));
  if (!style.title.empty()) sink("\\section*{\\centering " + escape_tex(style.title) + "}\n");
  if (entries.empty()) sink("No diagrams.\n");
  const Grid grid(entries, style, page_width);
  for (std::size_t first = 0; first < entries.size(); first += grid.columns) {
    sink("\\begin{pictures}%\n");
    const auto row = entries.subspan(first, std::min(grid.columns, entries.size() - first));
    // In a single column, one picture that must shrink does not make the others shrink.
    const double width = grid.columns == 1 ? Grid(row, style, page_width).box.x : grid.box.x;
    for (const Entry& entry : row) sink(boxed(pen, entry, style, width));
    sink("\\end{pictures}\n");
  }
  sink("\\end{document}\n");
}

}  // namespace

void write_tikz(std::span<const Entry> entries, const Style& style, const Sink& sink) {
  write_tex(tikz_pen, R"(\usepackage{tikz,amssymb})", entries, style, sink);
}

void write_xy(std::span<const Entry> entries, const Style& style, const Sink& sink) {
  write_tex(xy_pen, R"(\usepackage{xcolor,amssymb}\usepackage[curve,color,pdf]{xy})", entries,
            style, sink);
}

}  // namespace krajewski::draw
