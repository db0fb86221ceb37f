#include "tools/atlas/atlas.hpp"

#include "atlas_page.hpp"
#include "engine/draw/escape.hpp"
#include "engine/draw/panel.hpp"
#include "engine/draw/svg.hpp"
#include "engine/lists/records.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

namespace krajewski::draw {
namespace {

/// Without "<" nothing in it can end the script element that holds it.
std::string json_string(std::string_view text) {
  std::string safe;
  for (const char byte : krajewski::json_string(text)) {
    safe += byte == '<' ? std::string_view("\\u003c") : std::string_view(&byte, 1);
  }
  return safe;
}

/// As the script's constants of the same names.
enum class Mark : std::int8_t { undecided = -1, none, extends, standard_model };

Mark mark_of(const Diagram& diagram) {
  static const Diagram model = parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)");
  if (diagram.size() == model.size() && diagram.level() == model.level() &&
      equivalent(diagram, model)) {
    return Mark::standard_model;
  }
  try {
    return has_standard_model(diagram) ? Mark::extends : Mark::none;
  } catch (const InputError&) {
    return Mark::undecided;  // It is past the limits of models, but still has its picture.
  }
}

/// The first five fields of the script's type Packed.
std::string facts_of(const Diagram& diagram) {
  return fmt::format("{},{},{:d},{:d},{}", diagram.level(),
                     determinant(multiplicity_matrix(diagram)), is_connected(diagram),
                     is_orientable(diagram), static_cast<int>(mark_of(diagram)));
}

/// Its determinant may be too large for a number of JavaScript.
std::string facts_of(const Model& model) {
  const Report report = report_on(model);
  return fmt::format(R"({},"{}",null,{:d},{})", model.masses().size(), report.det,
                     report.orientable(),
                     static_cast<int>(report.standard_model ? Mark::extends : Mark::none));
}

/// The page before its data, or after them.
std::string page_half(bool before, const Style& style) {
  constexpr std::string_view data = "{data}";
  const std::string_view page = atlas_html;
  const std::size_t cut = page.find(data);
  return fmt::format(
      fmt::runtime(before ? page.substr(0, cut) : page.substr(cut + data.size())),
      fmt::arg("title", style.title.empty() ? "Krajewski diagrams" : escape_xml(style.title)),
      fmt::arg("style", atlas_css), fmt::arg("script", atlas_js));
}

std::string opening(const Style& style) {
  return page_half(true, style) + R"({"diagrams":[)";
}

}  // namespace

std::size_t Atlas::Parts::number_of(const std::string& key,
                                    const std::function<std::string()>& value) {
  const auto [place, is_new] = numbers_.try_emplace(key, numbers_.size());
  if (is_new) values_ += (values_.empty() ? "\n" : ",\n") + value();
  return place->second;
}

Atlas::Atlas(Style style, Sink sink) : style_(std::move(style)), sink_(std::move(sink)) {
  style_.captions = false;
  style_.matrix = false;
}

std::vector<std::size_t> Atlas::word_numbers(const Entry& entry) {
  std::vector<std::size_t> numbers;
  std::istringstream notation(entry.notation());
  for (std::string word; notation >> word;) {
    numbers.push_back(words_.number_of(word, [&] { return json_string(word); }));
  }
  return numbers;
}

std::vector<std::size_t> Atlas::row_numbers(const Matrix& matrix) {
  std::vector<std::size_t> numbers;
  for (const auto& row : matrix) {
    const std::string text = fmt::format("[{}]", fmt::join(row, ","));
    numbers.push_back(rows_.number_of(text, [&] { return std::string(text); }));
  }
  return numbers;
}

std::vector<std::size_t> Atlas::shape_numbers(const Entry& entry) {
  const Panel panel(entry, style_);
  std::vector<std::string> svg = parts(svg_pen, panel, style_);
  svg.front().insert(
      0, fmt::format(R"(<svg viewBox="{} {}" aria-hidden="true">)",
                     svg::coordinates(panel.bounds.low), svg::coordinates(panel.bounds.size())));
  std::vector<std::string> tikz;  // Made only if some part is new.
  std::vector<std::size_t> numbers;
  for (std::size_t k = 0; k < svg.size(); ++k) {
    numbers.push_back(shapes_.number_of(svg[k], [&] {
      if (tikz.empty()) {
        tikz = parts(tikz_pen, panel, style_);
        tikz.front().insert(0, fragment_opening);
      }
      return fmt::format("[{},{}]", json_string(svg[k]), json_string(tikz[k]));
    }));
  }
  return numbers;
}

void Atlas::add(const Entry& entry) {
  const std::string facts =
      std::visit([](const auto& subject) { return facts_of(subject); }, entry.subject);
  const std::string comment = utf8(code_points(entry.comment));
  // The script's type Packed names these fields.
  sink_(fmt::format(
      "{}\n[{},[{}],[{}],[{}]{}]", is_empty_ ? opening(style_) : ",", facts,
      fmt::join(word_numbers(entry), ","), fmt::join(row_numbers(entry.matrix()), ","),
      fmt::join(shape_numbers(entry), ","), comment.empty() ? "" : "," + json_string(comment)));
  is_empty_ = false;
}

void Atlas::finish() {
  if (is_empty_) sink_(opening(style_));
  sink_(fmt::format("],\n\"words\":{},\n\"rows\":{},\n\"shapes\":{},\n\"closing\":[{},{}]}}",
                    words_.json(), rows_.json(), shapes_.json(),
                    json_string(std::string(svg_pen.closing) + "</svg>"),
                    json_string(std::string(tikz_pen.closing).append(fragment_closing))));
  sink_(page_half(false, style_));
}

}  // namespace krajewski::draw
