// Pictures for LaTeX, in TikZ and in xy-pic, and the document around them.
#include "engine/draw/escape.hpp"
#include "engine/draw/panel.hpp"

#include <fmt/format.h>

#include <array>

namespace krajewski::draw {
namespace {

std::string tex_point(Point point) {
  return fmt::format("({},{})", number(point.x), number(point.y));
}

/// For text mode. The user's letters are set in italics, but never as mathematics.
std::string tex_name(const Name& name) {
  std::string text = escape_tex(name.text);
  if (name.italic) text = "\\textit{" + text + "}";
  if (name.barred) text = "$\\overline{\\mbox{" + text + "}}$";
  if (!name.subscript.empty())
    text += "$_{\\mbox{\\tiny\\itshape " + escape_tex(name.subscript) + "}}$";
  if (!name.copies.empty()) text += "{\\scriptsize\\kern0.5pt" + escape_tex(name.copies) + "}";
  return "\\small " + text;
}

// TikZ.

std::string tikz_path_text(const Path& path) {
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

/// With brackets, unless there is none.
std::string tikz_options(Ink ink, bool dashed = false) {
  constexpr std::array<std::string_view, 3> colours{"", "black!40", "red!85!black"};
  std::string options(colours.at(static_cast<std::size_t>(ink)));
  if (dashed) options += options.empty() ? "densely dashed" : ", densely dashed";
  return options.empty() ? "" : "[" + options + "]";
}

std::string tikz_circle(std::string_view command, const Disc& disc) {
  return fmt::format("  {}{} {} circle[radius={}];\n", command, tikz_options(disc.ink),
                     tex_point(disc.centre), number(disc.radius));
}

std::string tikz_canvas(const Box& bounds) {
  return fmt::format(
      "\\begin{{tikzpicture}}[x={0}mm, y=-{0}mm, line join=round]\n  \\path {1} rectangle {2};\n",
      millimetres_per_unit, tex_point(bounds.low), tex_point(bounds.high));
}

std::string tikz_opening(const Figure& figure) {
  std::string text = tikz_canvas(figure.bounds());
  const auto is_usual = [](const Disc& disc) { return disc.radius == usual_radius; };
  if (std::ranges::all_of(figure.circles, is_usual)) {
    return text + fmt::format(
                      "  \\foreach \\x in {{0,...,{0}}} \\foreach \\y in {{0,...,{0}}}\n"
                      "    \\draw ({1}*\\x,{1}*\\y) circle[radius={2}];\n",
                      figure.size - 1, figure.pitch, usual_radius);
  }
  for (const Disc& disc : figure.circles) text += tikz_circle("\\draw", disc);
  return text;
}

std::string tikz_arrow(const Arrow& arrow) {
  std::string text = fmt::format("  \\draw{}", tikz_options(arrow.ink, arrow.dashed));
  for (const Path& line : arrow.lines) text += " " + tikz_path_text(line);
  if (arrow.dashed) return text + ";\n";
  text += "\n    " + tikz_path_text(arrow.barbs()) + ";\n";
  if (arrow.count > most_lines) {
    text += fmt::format("  \\node{} at {} {{\\scriptsize {}}};\n", tikz_options(arrow.ink),
                        tex_point(arrow.number_place()), arrow.count);
  }
  return text;
}

std::string tikz_dot(const Disc& dot) {
  return tikz_circle("\\fill", dot);
}

std::string tikz_names(const std::string& name, Point row_place, Point column_place) {
  return fmt::format(
      "  \\node[left, inner sep=0] at {1} {{\\small {0}}};\n"
      "  \\node[anchor=base, inner sep=0] at {2} {{\\small {0}}};\n",
      escape_tex(name), tex_point(row_place), tex_point(column_place));
}

std::string tikz_cell(const Disc& cell) {
  return tikz_circle("\\draw", cell);
}

std::string tikz_frame(const Path& frame) {
  return fmt::format("  \\draw[black!40, very thin] {};\n", tikz_path_text(frame));
}

std::string tikz_node(const SignedDisc& node) {
  std::string text = fmt::format("  \\draw{} {} circle[radius={}]", tikz_options(node.disc.ink),
                                 tex_point(node.disc.centre), number(node.disc.radius));
  for (const Path& stroke : node.sign()) text += " " + tikz_path_text(stroke);
  return text + ";\n";
}

std::string tikz_name(const Name& name) {
  return fmt::format("  \\path{} {} node[anchor=base, inner sep=0] {{{}}};\n",
                     tikz_options(name.ink), tex_point(name.foot()), tex_name(name));
}

// xy-pic.

std::string_view xy_colour(Ink ink) {
  constexpr std::array<std::string_view, 3> colours{"", "[gray]", "[red]"};
  return colours.at(static_cast<std::size_t>(ink));
}

std::string xy_canvas(const Box& bounds) {
  return fmt::format("\\begin{{xy}} 0;<{0}mm,0mm>:<0mm,-{0}mm>::\n  {1}*{{}},{2}*{{}}",
                     millimetres_per_unit, tex_point(bounds.low), tex_point(bounds.high));
}

std::string xy_opening(const Figure& figure) {
  std::string text = xy_canvas(figure.bounds());
  for (const Disc& disc : figure.circles) {
    text += fmt::format("{},{}*\\cir<{}mm>{{}}", disc.centre.x == 0 ? "\n  " : " ",
                        tex_point(disc.centre), number(disc.radius * millimetres_per_unit));
  }
  return text + "\n";
}

std::string xy_path(const std::vector<Curve>& curves, Ink ink, bool dashed = false) {
  std::string text;
  for (const Curve& curve : curves) {
    const std::string connection =
        curve.is_straight()
            ? (dashed ? "\\dir{--}" : "\\dir{-}")
            : fmt::format("\\crv{{{}{}}}", dashed ? "~**\\dir{--}" : "", tex_point(curve.control));
    text += fmt::format("  ,{};{}**{}{}\n", tex_point(curve.from), tex_point(curve.to),
                        xy_colour(ink), connection);
  }
  return text;
}

std::string xy_arrow(const Arrow& arrow) {
  const std::string_view colour = xy_colour(arrow.ink);
  if (arrow.dashed) {
    // xy-pic's own dashes are as long as a mass within a cell.
    const bool is_short = length(arrow.spine.back().to - arrow.spine.front().from) < 70;
    return is_short ? xy_path(dashes_along(arrow.spine, 3.4), arrow.ink)
                    : xy_path(arrow.spine, arrow.ink, true);
  }
  std::string text;
  for (const Path& line : arrow.lines) text += xy_path(line, arrow.ink);
  // An invisible line gives the head its direction.
  const Head& head = arrow.head;
  text += fmt::format("  ,{};{}**{{}}?(1)*{}\\dir{}{{>}}\n",
                      tex_point(head.tip - 10 * head.direction), tex_point(head.tip), colour,
                      arrow.count == 1 ? "" : std::to_string(arrow.lines.size()));
  if (arrow.count > most_lines) {
    text += fmt::format("  ,{}*{}{{\\scriptstyle {}}}\n", tex_point(arrow.number_place()), colour,
                        arrow.count);
  }
  return text;
}

std::string xy_dot(const Disc& dot) {
  return fmt::format("  ,{}*{}{{\\bullet}}\n", tex_point(dot.centre), xy_colour(dot.ink));
}

std::string xy_names(const std::string& name, Point row_place, Point column_place) {
  return fmt::format("  ,{1}*!R{{\\mbox{{\\small {0}}}}} ,{2}*!D{{\\mbox{{\\small\\strut {0}}}}}\n",
                     escape_tex(name), tex_point(row_place), tex_point(column_place + Point{0, 4}));
}

std::string xy_cell(const Disc& cell) {
  return fmt::format("  ,{}*{}\\cir<{}mm>{{}}\n", tex_point(cell.centre), xy_colour(cell.ink),
                     number(cell.radius * millimetres_per_unit));
}

std::string xy_frame(const Path& frame) {
  return xy_path(frame, Ink::grey);
}

std::string xy_node(const SignedDisc& node) {
  std::string text = xy_cell(node.disc);
  for (const Path& stroke : node.sign()) text += xy_path(stroke, node.disc.ink);
  return text;
}

std::string xy_name(const Name& name) {
  return fmt::format("  ,{}*{}{{\\mbox{{{}}}}}\n", tex_point(name.centre), xy_colour(name.ink),
                     tex_name(name));
}

// The sheet.

constexpr double paper_width = 180 / millimetres_per_unit - panel_gap;

/// TeX has no length above 5,758 mm.
constexpr double widest_box = 5000 / millimetres_per_unit;

/// An empty line, and even \par, would be an error inside `align`.
constexpr std::string_view between_fragments = "\\relax\\ifmmode\\qquad\\else\\endgraf\\fi\n";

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

std::string tex_matrix(const Matrix& matrix) {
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
         "}}$%\n{\\small\\arraycolsep=3pt\n" + tex_matrix(panel.matrix) + "}%\n";
}

/// Boxes of one width, which hang from their tops.
std::string boxed(const Pen& pen, const Entry& entry, const Style& style, double width) {
  const Panel panel(entry, style);
  std::string text = fmt::format(
      "\\begin{{minipage}}[t]{{{}mm}}\\vspace{{0pt}}\\centering\n\\makebox[0pt]{{%\n{}}}"
      "\\par\\scriptsize\n",
      number((width + panel_gap) * millimetres_per_unit), picture_and_matrix(pen, panel, style));
  // The typewriter font has the < and > of diagrams, and a model has none.
  const bool is_model = std::holds_alternative<Model>(entry.subject);
  for (const std::string& line : panel.notation) {
    text += "\\texttt{" + (is_model ? escape_tex(line) : line) + "}\\par\n";
  }
  for (const std::string& line : panel.comment) text += escape_tex(line) + "\\par\n";
  return text + "\\end{minipage}%\n";
}

Sheet write_tex(const Pen& pen, std::string_view packages, std::span<const Entry> entries,
                const Style& style, const Sink& sink) {
  if (style.fragment) {
    sink(fmt::format("% Needs {}\n", packages));
    for (const Entry& entry : entries) {
      if (&entry != &entries.front()) sink(between_fragments);
      sink(fmt::format("% {}\n{}{}{}", caption_of(entry), fragment_opening,
                       picture_and_matrix(pen, Panel(entry, style), style), fragment_closing));
    }
    return {};
  }
  sink(fmt::format("\\documentclass[a4paper]{{article}}\n{}\n{}", packages, preamble));
  if (!style.title.empty()) sink("\\section*{\\centering " + escape_tex(style.title) + "}\n");
  if (entries.empty()) sink("No diagrams.\n");
  Grid grid(entries, style, paper_width);
  const auto most_columns = static_cast<std::size_t>(widest_box / (grid.box.x + panel_gap));
  const bool is_narrowed = grid.columns > std::max<std::size_t>(1, most_columns);
  if (is_narrowed) grid.columns = std::max<std::size_t>(1, most_columns);
  for (std::size_t first = 0; first < entries.size(); first += grid.columns) {
    sink("\\begin{pictures}%\n");
    const auto row = entries.subspan(first, std::min(grid.columns, entries.size() - first));
    // In a single column, one picture that must shrink does not make the others shrink.
    const double width = grid.columns == 1 ? Grid(row, style, paper_width).box.x : grid.box.x;
    for (const Entry& entry : row) sink(boxed(pen, entry, style, width));
    sink("\\end{pictures}\n");
  }
  sink("\\end{document}\n");
  return {.columns = grid.columns, .has_other_columns = is_narrowed};
}

}  // namespace

// Babel makes punctuation active: : ; ! ? in French, = in Turkish, - in Czech, < > in Spanish, and
// so on, and TikZ and xy-pic then misread their own syntax. So a fragment is a box, which may stand
// in text or mathematics, and inside it every active character from ! to } becomes plain again.
// \scantokens reads the picture anew, for TeX has read it already if it was pasted into `align`
// or into an argument. The loop itself is safe: it has no punctuation but after \string.
// \latintext keeps a Greek document from transliterating the names.
const std::string_view fragment_opening =
    R"(\ensuremath{\vcenter{\hbox{% Undo the shorthands of any language, inside this box only.
\count255 33 \loop \ifnum\catcode\count255\string=13 \catcode\count255 12 \fi
\ifnum\count255\string<125 \advance\count255 1 \repeat \catcode94 7 \catcode95 8
\ifdefined\latintext\latintext\fi \scantokens{%
)";
const std::string_view fragment_closing = "\\relax}}}}%\n";

const Pen tikz_pen{tikz_arrow,   "\\end{tikzpicture}%\n",
                   tikz_opening, tikz_dot,
                   tikz_names,   tikz_canvas,
                   tikz_cell,    tikz_frame,
                   tikz_node,    tikz_name};
const Pen xy_pen{xy_arrow,  "\\end{xy}%\n", xy_opening, xy_dot,  xy_names,
                 xy_canvas, xy_cell,        xy_frame,   xy_node, xy_name};

Sheet write_tikz(std::span<const Entry> entries, const Style& style, const Sink& sink) {
  return write_tex(tikz_pen, R"(\usepackage{tikz,amssymb})", entries, style, sink);
}

Sheet write_xy(std::span<const Entry> entries, const Style& style, const Sink& sink) {
  return write_tex(xy_pen, R"(\usepackage{xcolor,amssymb}\usepackage[curve,color,pdf]{xy})",
                   entries, style, sink);
}

}  // namespace krajewski::draw
