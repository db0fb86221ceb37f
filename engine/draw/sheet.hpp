// Pictures of diagrams and models, in each format.
#pragma once

#include <krajewski/draw.hpp>
#include <krajewski/models.hpp>

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace krajewski::draw {

using Style = PictureStyle;

struct Entry {
  std::variant<Diagram, Model> subject;
  std::string comment = {};

  /// The number of indices.
  int size() const;
  std::string notation() const;
  Matrix matrix() const;
};

/// Takes the output piece by piece.
using Sink = std::function<void(std::string_view)>;

/// One picture for the terminal, without a caption.
std::string text_picture(const Diagram& diagram, const Style& style);
std::string text_picture(const Model& model, const Style& style);
/// The same under its caption, and then an empty line.
std::string text_entry(const Entry& entry, const Style& style);

/// Cairo, on which most converters rest, makes no image that is wider or higher than this.
inline constexpr long most_pixels = 32'767;

/// How a sheet came out.
struct Sheet {
  std::size_t columns = 1;
  /// More than fit a page, to stay within most_pixels; or fewer than asked for, as TeX's boxes end.
  bool has_other_columns = false;
  long width = 0;  ///< In pixels, for SVG.
  long height = 0;
};

Sheet write_svg(std::span<const Entry> entries, const Style& style, const Sink& sink);
Sheet write_tikz(std::span<const Entry> entries, const Style& style, const Sink& sink);
Sheet write_xy(std::span<const Entry> entries, const Style& style, const Sink& sink);

}  // namespace krajewski::draw
