// Pictures, byte for byte as `krajewski draw` writes them.
#pragma once

#include <krajewski/diagram.hpp>

#include <string>
#include <vector>

namespace krajewski {

class Model;  // In models.hpp.

/// Names and titles are UTF-8, and are printed as text, never read as markup.
struct PictureStyle {
  bool captions = true;     ///< The notation under each picture.
  bool matrix = false;      ///< The multiplicity matrix beside each picture.
  bool transposed = false;  ///< The transposed half too, in grey.
  bool fragment = false;    ///< TeX for `\input`, without a document, a title or captions.
  int columns = 0;          ///< Pictures in a row of a sheet; 0 for as many as fit a page.
  std::vector<std::string> names = {};  ///< Of rows and columns; none, or one for each index.
  std::string title = {};
  bool math_names = false;  ///< A multiplet named nu_R is shown as ν with the subscript R.
};

/// An SVG file. Throws InputError if the names do not fit the body.
std::string to_svg(const Diagram& diagram, const PictureStyle& style = {});
/// A LaTeX document, or a fragment whose first line names its packages. Throws like to_svg.
std::string to_tikz(const Diagram& diagram, const PictureStyle& style = {});

/// The same for a particle model. The style's names replace those of its summands.
std::string to_svg(const Model& model, const PictureStyle& style = {});
std::string to_tikz(const Model& model, const PictureStyle& style = {});

}  // namespace krajewski
