// Pictures for the terminal: each lane of the layout is a line or a column of characters.
//
// Lines are drawn first, and each keeps a list of the characters that are its alone. Heads and
// numbers then go only on those, so no crossing can hide them.
#include "engine/draw/escape.hpp"
#include "engine/draw/panel.hpp"

#include <fmt/format.h>

#include <cassert>
#include <numeric>

namespace krajewski::draw {
namespace {

struct Glyphs {
  char32_t line;
  std::u32string_view heads;  ///< Backwards, forwards.
  std::u32string_view hooks;  ///< Low end and high end in a negative lane, then in a positive one.
};

Glyphs glyphs_for(const Stroke& stroke) {
  if (stroke.vertical) {
    if (stroke.mirrored) return {U'┆', U"△▽", U"╭╰╮╯"};
    return stroke.count > 1 ? Glyphs{U'║', U"▲▼", U"╓╙╖╜"} : Glyphs{U'│', U"▲▼", U"╭╰╮╯"};
  }
  if (stroke.mirrored) return {U'┄', U"◁▷", U"╭╮╰╯"};
  return stroke.count > 1 ? Glyphs{U'═', U"◄►", U"╒╕╘╛"} : Glyphs{U'─', U"◄►", U"╭╮╰╯"};
}

/// Where the rows lie, or the columns, with room for their lanes. Entry 0 is the whole length.
std::vector<int> line_places(const Layout& layout, bool columns, int lane_width, int pitch) {
  std::vector<int> places(layout.size + 1);
  int previous_after = 0;
  for (int line = 1; line <= layout.size; ++line) {
    int before = 0;
    int after = 0;
    for (const Stroke& stroke : layout.strokes) {
      if (stroke.vertical != columns || stroke.line != line) continue;
      before = std::max(before, -stroke.lane * lane_width);
      after = std::max(after, stroke.lane * lane_width);
    }
    places[line] = line == 1 ? before : places[line - 1] + previous_after + pitch + before;
    previous_after = after;
  }
  places[0] = places[layout.size] + previous_after + 1;
  return places;
}

class Canvas {
 public:
  Canvas(const Layout& layout, int least_pitch) : layout_(layout) {
    // A track holds two ends, a head, and on either side of the head room for its number.
    int row_pitch = 2;
    for (const Stroke& stroke : layout.strokes) {
      if (stroke.vertical)
        row_pitch = std::max(row_pitch, stroke.count > 9 ? 7 : stroke.count > 2 ? 6 : 4);
    }
    xs_ = line_places(layout, true, 2,
                      std::max(least_pitch + least_pitch % 2, row_pitch > 2 ? 8 : 6));
    ys_ = line_places(layout, false, 1, row_pitch);
    lines.assign(ys_[0], std::u32string(xs_[0], U' '));
    for (int row = 1; row <= layout.size; ++row) {
      for (int column = 1; column <= layout.size; ++column) lines[y(row)][x(column)] = U'○';
    }
    for (const Dot& dot : layout.dots) {
      char32_t& glyph = lines[y(dot.cell.row)][x(dot.cell.column)];
      if (glyph != U'●') glyph = dot.mirrored ? U'◉' : U'●';
    }
    // Rows first: their ends lie in odd columns, which no vertical stroke uses.
    std::vector<Stroke> strokes = layout.strokes;
    std::stable_partition(strokes.begin(), strokes.end(), std::not_fn(&Stroke::vertical));
    std::vector<Track> tracks;
    tracks.reserve(strokes.size());
    for (const Stroke& stroke : strokes) tracks.push_back(draw_line(stroke));
    for (std::size_t k = 0; k < strokes.size(); ++k) draw_marks(strokes[k], tracks[k]);
  }

  int x(int column) const { return xs_[column]; }
  int y(int row) const { return ys_[row]; }
  std::vector<int> rows() const { return {ys_.begin() + 1, ys_.end()}; }

  std::vector<std::u32string> lines;

 private:
  /// The characters that belong to one stroke alone, from its low end to its high end.
  using Track = std::vector<char32_t*>;

  Track draw_line(const Stroke& stroke) {
    const std::vector<int>& along = stroke.vertical ? ys_ : xs_;
    Track track;
    for (int place = along[stroke.low()] + 1; place < along[stroke.high()]; ++place) {
      char32_t& glyph = stroke.vertical ? lines[place][x(stroke.line) + 2 * stroke.lane]
                                        : lines[y(stroke.line) + stroke.lane][place];
      if (glyph != U' ') continue;  // It passes under a horizontal stroke.
      glyph = glyphs_for(stroke).line;
      track.push_back(&glyph);
    }
    if (stroke.vertical && std::abs(stroke.lane) == 1) {
      if (char32_t* end = link_to_cell(stroke, stroke.low())) track.insert(track.begin(), end);
      if (char32_t* end = link_to_cell(stroke, stroke.high())) track.push_back(end);
    }
    if (stroke.lane != 0) {
      const std::u32string_view hooks = glyphs_for(stroke).hooks.substr(stroke.lane < 0 ? 0 : 2);
      *track.front() = hooks[0];
      *track.back() = hooks[1];
    }
    return track;
  }

  /// Where there is room, a vertical curve reaches its cell's own line. Returns its new end.
  char32_t* link_to_cell(const Stroke& stroke, int row) {
    std::u32string& line = lines[y(row)];
    char32_t& link = line[x(stroke.line) + stroke.lane];
    char32_t& end = line[x(stroke.line) + 2 * stroke.lane];
    if (link != U' ' || end != U' ') return nullptr;
    link = stroke.mirrored ? U'┄' : U'─';
    return &end;
  }

  void draw_marks(const Stroke& stroke, const Track& track) const {
    assert(track.size() >= 3);
    const bool forwards = (stroke.near < stroke.far) == stroke.leaves;
    const std::size_t head = (track.size() - (forwards ? 0 : 1)) / 2;
    *track[head] = glyphs_for(stroke).heads[forwards ? 1 : 0];
    if (stroke.count > (stroke.mirrored ? 1 : 2)) {
      const std::u32string digits = code_points(std::to_string(stroke.count));
      const std::size_t first = stroke.near < stroke.far ? head + 1 : head - digits.size();
      for (std::size_t k = 0; k < digits.size(); ++k) *track[first + k] = digits[k];
    }
    if (is_shared(stroke.dot)) {
      *(stroke.near < stroke.far ? track.front() : track.back()) = letter_of(stroke.dot);
    }
  }

  /// Whether an arrow that is not clipped to this dot ends in its cell.
  bool is_shared(int dot) const {
    if (dot == Stroke::no_dot) return false;
    const Cell cell = layout_.dots[dot].cell;
    return std::ranges::any_of(layout_.strokes, [&](const Stroke& other) {
      return other.dot != dot && other.ends_in(cell);
    });
  }

  char32_t letter_of(int dot) const {
    int earlier = 0;
    for (int other = 0; other < dot; ++other) earlier += is_shared(other) ? 1 : 0;
    return earlier < 26 ? U'a' + earlier : U'A' + (earlier - 26);
  }

  const Layout& layout_;
  std::vector<int> xs_;
  std::vector<int> ys_;
};

/// Each row of the matrix goes after the line of that number in `ys`. The lines are equally long.
void add_matrix(const Matrix& matrix, const std::vector<int>& ys,
                std::vector<std::u32string>& lines) {
  const int top = ys.front();
  const int bottom = ys.back();
  const std::size_t width = std::max<std::size_t>(3, widest_entry(matrix));
  for (int y = top, row = 0; y <= bottom; ++y) {
    std::string entries;
    for (const std::int64_t entry : matrix[row]) entries += fmt::format("{:{}} ", entry, width);
    if (y == ys[row]) {
      ++row;
    } else {
      entries.assign(entries.size(), ' ');
    }
    const std::u32string_view brackets = top == bottom ? U"()"
                                         : y == top    ? U"⎛⎞"
                                         : y == bottom ? U"⎝⎠"
                                                       : U"⎜⎟";
    lines[y] += U"    " + (brackets[0] + code_points(entries) + brackets[1]);
  }
}

std::string joined(const std::vector<std::u32string>& lines) {
  std::string text;
  for (const std::u32string& line : lines) {
    text += utf8(std::u32string_view(line).substr(0, line.find_last_not_of(U' ') + 1)) + "\n";
  }
  return text;
}

void add_names(const std::vector<std::u32string>& names, std::size_t widest, Canvas& canvas) {
  const std::u32string indent(widest + 2, U' ');
  for (std::u32string& line : canvas.lines) line.insert(0, indent);
  std::u32string heading;
  for (int index = 1; const std::u32string& name : names) {
    canvas.lines[canvas.y(index)].replace(widest - name.size(), name.size(), name);
    heading.resize(indent.size() + canvas.x(index) - name.size() / 2, U' ');
    heading += name;
    ++index;
  }
  canvas.lines.insert(canvas.lines.begin(), heading);
}

}  // namespace

std::string text_picture(const Diagram& diagram, const Style& style) {
  std::vector<std::u32string> names;
  std::size_t widest = 0;
  for (const std::string& name : style.names) {
    widest = std::max(widest, names.emplace_back(code_points(name)).size());
  }
  const Layout layout = lay_out(diagram, style.transposed);
  Canvas canvas(layout, static_cast<int>(widest) + 1);
  if (style.matrix) add_matrix(multiplicity_matrix(diagram), canvas.rows(), canvas.lines);
  if (!names.empty()) add_names(names, widest, canvas);
  return joined(canvas.lines);
}

std::string text_picture(const Model& model, const Style& style) {
  std::vector<std::u32string> lines = text_lines(lay_out(model, style));
  if (style.matrix) {
    // It has no rows for conjugates, so it stands below.
    std::vector<int> ys(model.algebra().size());
    std::iota(ys.begin(), ys.end(), static_cast<int>(lines.size()) + 1);
    lines.resize(ys.back() + 1);
    add_matrix(multiplicity_matrix(model), ys, lines);
  }
  return joined(lines);
}

std::string text_entry(const Entry& entry, const Style& style) {
  std::string caption;
  if (style.captions) {
    caption = entry.notation();
    if (!entry.comment.empty()) caption += "  # " + utf8(code_points(entry.comment));
    caption += "\n\n";
  }
  const auto picture = [&](const auto& subject) { return text_picture(subject, style); };
  return caption + std::visit(picture, entry.subject) + "\n";
}

}  // namespace krajewski::draw
