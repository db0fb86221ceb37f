#include <krajewski/draw.hpp>
#include <krajewski/matrices.hpp>
#include <krajewski/nets.hpp>
#include <krajewski/search.hpp>
#include <krajewski/version.hpp>

#include <iostream>
#include <unordered_set>

int main() {
  using namespace krajewski;

  std::clog << "Krajewski " << version() << '\n';
  std::cout << count(Search{.size = 5}) << " irreducible 5x5 diagrams\n";

  const Diagram model = parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)");
  std::cout << "the Standard Model has label " << static_cast<char>(label_of(model))
            << " and determinant " << determinant(multiplicity_matrix(model)) << '\n';

  visit(Search{.size = 3, .connected = true}, [&](const Diagram& diagram, Label) {
    if (equivalent(diagram, model)) std::cout << "it is listed as " << to_string(diagram) << '\n';
  });

  const Equivalence way = equivalence_to_normal_form(model);
  std::cout << "there its index 3 is " << way.image[2] << ", and its arrows are "
            << (way.reverse ? "reversed" : "kept") << '\n';

  std::unordered_set<Diagram> classes;
  for (const Diagram& diagram : diagrams_of(multiplicity_matrix(model))) {
    classes.insert(normal_form(diagram));
  }
  std::cout << "irreducible classes with its matrix: " << classes.size() << '\n';
  std::cout << minimal_matrices(3).size() << " minimal 3x3 matrices\n";

  const Reason reason = explain(parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1) (3,2)>(3,1)"));
  std::cout << "unclipped, it reduces to " << to_string(reason.moves.back().result) << '\n';

  if (to_svg(model).find("<svg") != std::string::npos) std::cout << "it has a picture\n";

  RunOptions options;
  options.threads = 1;
  options.strategy = strategy_names().back();  // All strategies give the same result.
  for (const LevelCount& level : count(Nets{.size = 2, .max_level = 2}, options)) {
    std::cout << "2x2 classes of level " << level.level << ": " << level.classes() << '\n';
  }
  std::cout << "5x5 main-net classes of level 8: "
            << forecast(Nets{.size = 5, .max_level = 8}).back().main_net.digits << '\n';

  try {
    parse_diagram("3: (1,2)>(1,4)");
  } catch (const InputError& error) {
    std::cout << "column " << error.column() << ": " << error.what() << '\n';
  }
}
