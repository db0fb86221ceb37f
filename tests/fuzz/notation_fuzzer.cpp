#include <krajewski/diagram.hpp>

#include "tests/fuzz/fuzz.hpp"

#include <algorithm>
#include <optional>

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace krajewski;
  const std::string_view line = fuzz::as_text(data, size);
  std::optional<Diagram> diagram;
  try {
    diagram = parse_diagram(line);
  } catch (const InputError& error) {
    fuzz::require(error.column() >= 1 && error.column() <= size + 1, "an error has its column");
    return 0;
  }
  const auto cells = std::ranges::count(line.substr(0, line.find('#')), '(');
  fuzz::require(cells == diagram->level() + std::ssize(diagram->components()), "no cell is lost");
  fuzz::require(parse_diagram(to_string(*diagram)) == *diagram, "what is printed reads back");
  const Diagram form = normal_form(*diagram);
  fuzz::require(normal_form(form) == form, "a normal form is its own");
  fuzz::require(std::abs(determinant(multiplicity_matrix(form))) ==
                    std::abs(determinant(multiplicity_matrix(*diagram))),
                "a class has one determinant, up to its sign");
  return 0;
}
