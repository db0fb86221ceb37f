// The elements of an SVG file. Sheets, the atlas and the growth plot are all made of these.
#pragma once

#include "engine/draw/geometry.hpp"

#include <string>
#include <string_view>

namespace krajewski::draw::svg {

inline constexpr std::string_view serif = R"(font-family="Latin Modern Roman, Times, serif")";

/// Starts a file, black on white, with (0,0) in its upper left corner.
std::string opening(Point size, double pixels_per_unit);
inline constexpr std::string_view closing = "</svg>\n";

/// "x y"
std::string coordinates(Point point);
std::string path_data(const Path& path);

// `attributes`, `font`, `content` and `tail` are markup. Any `text` is escaped.

std::string group(std::string_view attributes, std::string_view content);
std::string title(std::string_view text);
std::string path(std::string_view data, std::string_view attributes = "");
std::string circle(Point centre, double radius, std::string_view attributes = "");
/// `anchor` is start, middle or end. `tail` goes on in the same line.
std::string text_at(Point foot, double size, std::string_view anchor, std::string_view text,
                    std::string_view font = serif, std::string_view tail = "");
std::string span(std::string_view text, std::string_view attributes);

}  // namespace krajewski::draw::svg
