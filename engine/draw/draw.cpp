// Entries, and the public pictures: each is a sheet with one entry.
#include <krajewski/draw.hpp>

#include "engine/draw/sheet.hpp"

#include <fmt/format.h>

namespace krajewski {

int draw::Entry::size() const {
  const auto* model = std::get_if<Model>(&subject);
  return model ? static_cast<int>(model->algebra().size()) : std::get<Diagram>(subject).size();
}

std::string draw::Entry::notation() const {
  return std::visit([](const auto& either) { return to_string(either); }, subject);
}

Matrix draw::Entry::matrix() const {
  return std::visit([](const auto& either) { return multiplicity_matrix(either); }, subject);
}

namespace {

std::string sheet_of_one(decltype(draw::write_svg)& write, const draw::Entry& entry,
                         const PictureStyle& style) {
  if (!style.names.empty() && std::ssize(style.names) != entry.size()) {
    throw InputError(fmt::format("a body of size {0} needs {0} names, not {1}", entry.size(),
                                 style.names.size()));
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

std::string to_svg(const Model& model, const PictureStyle& style) {
  return sheet_of_one(draw::write_svg, {model}, style);
}

std::string to_tikz(const Model& model, const PictureStyle& style) {
  return sheet_of_one(draw::write_tikz, {model}, style);
}

}  // namespace krajewski
