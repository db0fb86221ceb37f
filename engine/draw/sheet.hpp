// Pictures of diagrams, in each format.
#pragma once

#include <krajewski/draw.hpp>

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace krajewski::draw {

using Style = PictureStyle;

struct Entry {
  Diagram diagram;
  std::string comment = {};
};

/// Takes the output piece by piece.
using Sink = std::function<void(std::string_view)>;

/// One picture for the terminal, without a caption.
std::string text_picture(const Diagram& diagram, const Style& style);
/// The same under its caption, and then an empty line.
std::string text_entry(const Entry& entry, const Style& style);

void write_svg(std::span<const Entry> entries, const Style& style, const Sink& sink);
void write_tikz(std::span<const Entry> entries, const Style& style, const Sink& sink);
void write_xy(std::span<const Entry> entries, const Style& style, const Sink& sink);

}  // namespace krajewski::draw
