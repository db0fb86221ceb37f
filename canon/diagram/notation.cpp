// The one-line notation: size ["ko6"] ":" {cell (">" | "<") cell {cell}}.
#include <krajewski/diagram.hpp>

#include "canon/diagram/validity.hpp"

#include <fmt/core.h>

#include <utility>

namespace krajewski {
namespace {

class Parser {
 public:
  explicit Parser(std::string_view line) : line_(line.substr(0, line.find('#'))) {}

  Diagram diagram() {
    const std::size_t size_at = skip_space();
    const int size = number("the body's size");
    const Ko ko = accept("ko6") ? Ko::six : Ko::zero;
    expect(":");
    Validator validator = at(size_at, [&] { return Validator(size, ko); });

    std::vector<Component> components;
    while (skip_space() < line_.size()) {
      const std::size_t cell_at = position_;
      const Cell next = cell();
      const int chirality = accept(">") ? 1 : accept("<") ? -1 : 0;
      if (chirality != 0) {
        if (!components.empty() && components.back().far_ends.empty()) {
          throw InputError("the component before this one has no far end", cell_at + 1);
        }
        at(cell_at, [&] { validator.start_component(next, chirality); });
        components.push_back({next, chirality, {}});
      } else {
        if (components.empty()) fail("'>' or '<'");
        at(cell_at, [&] { validator.add_arrow(next); });
        components.back().far_ends.push_back(next);
      }
    }
    if (!components.empty() && components.back().far_ends.empty()) fail("a far end");
    return Diagram(size, ko, std::move(components));
  }

 private:
  /// Gives the errors of `step` a column.
  template <class Step>
  static auto at(std::size_t position, Step step) -> decltype(step()) {
    try {
      return step();
    } catch (const InputError& error) {
      throw InputError(error.what(), position + 1);
    }
  }

  [[noreturn]] void fail(std::string_view wanted) const {
    throw InputError(fmt::format("expected {}", wanted), position_ + 1);
  }

  std::size_t skip_space() {
    return position_ = std::min(line_.find_first_not_of(" \t\r\n", position_), line_.size());
  }

  bool accept(std::string_view word) {
    if (!line_.substr(skip_space()).starts_with(word)) return false;
    position_ += word.size();
    return true;
  }

  void expect(std::string_view word) {
    if (!accept(word)) fail(fmt::format("'{}'", word));
  }

  int number(std::string_view meaning) {
    const std::size_t start = skip_space();
    int value = 0;
    while (position_ < line_.size() && line_[position_] >= '0' && line_[position_] <= '9') {
      value = 10 * value + (line_[position_++] - '0');
      if (value > 1'000'000) throw InputError("this number is too large", start + 1);
    }
    if (position_ == start) fail(meaning);
    return value;
  }

  Cell cell() {
    expect("(");
    const int row = number("a row");
    expect(",");
    const int column = number("a column");
    expect(")");
    return {row, column};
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
