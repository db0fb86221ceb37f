// The one-line notation: size ["ko6"] ":" {cell (">" | "<") cell {cell}}.
#include <krajewski/diagram.hpp>

#include "canon/diagram/characters.hpp"
#include "canon/diagram/validity.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace krajewski {
namespace {

// The longer spellings first. Word processors turn "-" into a dash, and "->" into an arrow.
// clang-format off
constexpr std::array<std::pair<std::string_view, int>, 14> signs = {{
    {"-->", 1}, {"->", 1}, {"−>", 1}, {"–>", 1}, {">", 1}, {"→", 1}, {"⟶", 1},
    {"<--", -1}, {"<-", -1}, {"<−", -1}, {"<–", -1}, {"<", -1}, {"←", -1}, {"⟵", -1},
}};
// clang-format on

std::string describe_start(std::string_view text) {
  if (text.empty()) return "the end of the line";
  const Character first = first_character(text);
  if (first.value == replacement_character)
    return "a byte that is not UTF-8; save the text as UTF-8";
  if (first.value > ' ' && first.value <= '~') return fmt::format("'{}'", text[0]);
  const std::string name = fmt::format("U+{:04X}", std::uint32_t(first.value));
  return first.value < 0xa0 ? name : fmt::format("'{}' ({})", text.substr(0, first.length), name);
}

class Parser {
 public:
  explicit Parser(std::string_view line) : line_(line.substr(0, line.find('#'))) {}

  Diagram diagram() {
    const std::size_t size_at = skip_space();
    if (accept("(") || accept(":") || accept_ko()) {
      fail(size_at, "the size of the body is missing; write it first, as in '3: (1,2)>(1,1)'");
    }
    const int size = number("the size of the body");
    const Ko ko = dimension();
    expect(":", "':' after the size");
    Validator validator = at(size_at, [&] { return Validator(size, ko); });
    std::vector<Component> found = components(validator);
    return Diagram(size, ko, std::move(found));
  }

 private:
  // A cell is a centre if a sign follows it, and a far end otherwise.
  std::vector<Component> components(Validator& validator) {
    std::vector<Component> found;
    const auto lacks_far_end = [&] { return !found.empty() && found.back().far_ends.empty(); };
    while (skip_space() < line_.size() || lacks_far_end()) {
      const std::size_t cell_at = position_;
      const Cell next = cell();
      if (const int chirality = sign(); chirality != 0) {
        if (lacks_far_end()) {
          fail(cell_at, "arrows cannot be chained: this cell is a far end and a centre at once");
        }
        at(cell_at, [&] { validator.start_component(next, chirality); });
        found.push_back({next, chirality, {}});
      } else {
        if (found.empty()) fail_expecting("'>' or '<'");
        at(cell_at, [&] { validator.add_arrow(next); });
        found.back().far_ends.push_back(next);
      }
    }
    return found;
  }

  Ko dimension() {
    if (!accept_ko()) return Ko::zero;
    const std::size_t start = skip_space();
    const int value = number("the KO-dimension");
    if (value != 0 && value != 6) fail(start, "the KO-dimension must be 0 or 6");
    return static_cast<Ko>(value);
  }

  Cell cell() {
    expect("(", "a cell such as (1,2)");
    const int row = number("a row, counted from 1");
    expect(",", "',' after the row");
    const int column = number("a column, counted from 1");
    expect(")", "')' after the column");
    return {row, column};
  }

  int sign() {
    if (line_.substr(skip_space()).starts_with('(')) return 0;
    for (const auto& [spelling, chirality] : signs) {
      if (accept(spelling)) return chirality;
    }
    return 0;
  }

  int number(std::string_view meaning) {
    const std::size_t start = skip_space();
    int value = 0;
    while (position_ < line_.size() && line_[position_] >= '0' && line_[position_] <= '9') {
      value = 10 * value + (line_[position_++] - '0');
      if (value > 1'000'000)
        fail(start, fmt::format("this number is past the limit of {}", max_body));
    }
    if (position_ == start) fail_expecting(meaning);
    return value;
  }

  std::size_t skip_space() {
    while (position_ < line_.size() && (line_[position_] <= ' ' || line_[position_] > '~')) {
      const Character next = first_character(line_.substr(position_));
      if (!is_space(next.value)) break;
      position_ += next.length;
    }
    return position_;
  }

  bool accept(std::string_view word) {
    if (!line_.substr(skip_space()).starts_with(word)) return false;
    position_ += word.size();
    return true;
  }

  bool accept_ko() { return accept("ko") || accept("KO") || accept("Ko") || accept("kO"); }

  void expect(std::string_view word, std::string_view meaning) {
    if (!accept(word)) fail_expecting(meaning);
  }

  /// Gives the errors of `step` a column.
  template <class Step>
  auto at(std::size_t position, Step step) const -> decltype(step()) {
    try {
      return step();
    } catch (const InputError& error) {
      fail(position, error.what());
    }
  }

  [[noreturn]] void fail_expecting(std::string_view wanted) const {
    fail(position_,
         fmt::format("expected {}, found {}", wanted, describe_start(line_.substr(position_))));
  }

  [[noreturn]] void fail(std::size_t position, const std::string& cause) const {
    throw InputError(cause, count_characters(line_.substr(0, position)) + 1);
  }

  std::string_view line_;
  std::size_t position_ = 0;
};

void append(std::string& text, Cell cell) {
  text += '(';
  text += std::to_string(cell.row);
  text += ',';
  text += std::to_string(cell.column);
  text += ')';
}

}  // namespace

Diagram parse_diagram(std::string_view line) {
  return Parser(line).diagram();
}

std::string to_string(const Diagram& diagram) {
  std::string text = std::to_string(diagram.size());
  text += diagram.ko() == Ko::six ? " ko6:" : ":";
  for (const Component& component : diagram.components()) {
    text += ' ';
    append(text, component.centre);
    text += component.chirality > 0 ? '>' : '<';
    for (const Cell end : component.far_ends) append(text, end);
  }
  return text;
}

}  // namespace krajewski
