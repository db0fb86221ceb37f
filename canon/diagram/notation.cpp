// The one-line notation: size ["ko6"] ":" {cell (">" | "<") cell {cell}}.
#include <krajewski/diagram.hpp>

#include "canon/diagram/scanner.hpp"
#include "canon/diagram/validity.hpp"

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

class Parser : Scanner {
 public:
  using Scanner::Scanner;

  Diagram diagram() {
    const std::size_t size_at = skip_space();
    if (accept("(") || accept(":") || accept_ko()) {
      fail(size_at, "the size of the body is missing; write it first, as in '3: (1,2)>(1,1)'");
    }
    const int size = number("the size of the body", max_body);
    const Ko ko = ko_dimension();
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
    while (!at_end() || lacks_far_end()) {
      const std::size_t cell_at = skip_space();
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

  Cell cell() {
    expect("(", "a cell such as (1,2)");
    const int row = number("a row, counted from 1", max_body);
    expect(",", "',' after the row");
    const int column = number("a column, counted from 1", max_body);
    expect(")", "')' after the column");
    return {row, column};
  }

  int sign() {
    skip_space();
    if (rest().starts_with('(')) return 0;
    for (const auto& [spelling, chirality] : signs) {
      if (accept(spelling)) return chirality;
    }
    return 0;
  }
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
