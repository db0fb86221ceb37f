// A single picture is a sheet with one entry.
#include <krajewski/draw.hpp>

#include "engine/draw/sheet.hpp"

#include <fmt/format.h>

namespace krajewski {
namespace {

std::string sheet_of_one(decltype(draw::write_svg)& write, const draw::Entry& entry,
                         const PictureStyle& style) {
  if (!style.names.empty() && std::ssize(style.names) != entry.diagram.size()) {
    throw InputError(fmt::format("a body of size {0} needs {0} names, not {1}",
                                 entry.diagram.size(), style.names.size()));
  }
  std::string text;
  write({&entry, 1}, style, [&](std::string_view part) { text += part; });
  return text;
}

}  // namespace

std::string to_svg(const Diagram& diagram, const PictureStyle& style) {
  return sheet_of_one(draw::write_svg, {diagram}, style);
}

std::string to_tikz(const Diagram& diagram, const PictureStyle& style) {
  return sheet_of_one(draw::write_tikz, {diagram}, style);
}

}  // namespace krajewski
