#include <krajewski/nets.hpp>
#include <krajewski/search.hpp>

#include <iostream>

int main() {
  using namespace krajewski;

  std::cout << count(Search{.size = 5}) << " irreducible 5x5 diagrams\n";

  const Diagram model = parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)");
  std::cout << "the Standard Model has label " << static_cast<char>(label_of(model))
            << " and determinant " << determinant(multiplicity_matrix(model)) << '\n';

  visit(Search{.size = 3, .connected = true}, [&](const Diagram& diagram, Label) {
    if (equivalent(diagram, model)) std::cout << "it is listed as " << to_string(diagram) << '\n';
  });

  RunOptions options;
  options.threads = 1;
  for (const LevelCount& level : count(Nets{.size = 2, .max_level = 2}, options)) {
    std::cout << "2x2 classes of level " << level.level << ": " << level.classes() << '\n';
  }

  try {
    parse_diagram("3: (1,2)>(1,4)");
  } catch (const InputError& error) {
    std::cout << "column " << error.column() << ": " << error.what() << '\n';
  }
}
