#include "tests/support/samples.hpp"

#include "canon/diagram/writing.hpp"

#include <algorithm>
#include <fstream>
#include <numeric>
#include <sstream>
#include <stdexcept>

namespace krajewski {

std::ostream& operator<<(std::ostream& out, const Diagram& diagram) {
  return out << to_string(diagram);
}

std::ostream& operator<<(std::ostream& out, Label label) {
  return out << char(label);
}

std::ostream& operator<<(std::ostream& out, const LevelCount& count) {
  return out << "level " << count.level << ": main-net " << count.main_net << ", i " << count.i
             << ", r " << count.r << ", 0 " << count.zero;
}

namespace testing_support {

std::vector<std::string> data_lines(const std::string& name) {
  std::ifstream file(KRAJEWSKI_TEST_DATA "/" + name);
  if (!file) throw std::runtime_error("no test data: " + name);
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

std::vector<std::string> split(const std::string& line, char separator) {
  std::istringstream stream(line);
  std::vector<std::string> fields;
  for (std::string field; std::getline(stream, field, separator);) fields.push_back(field);
  return fields;
}

std::vector<Diagram> expected_irreducibles(int size, Ko ko) {
  const std::string name = "irreducible-" + std::to_string(size) + (ko == Ko::six ? "-ko6" : "");
  std::vector<Diagram> diagrams;
  for (const std::string& line : data_lines(name + ".txt")) diagrams.push_back(parse_diagram(line));
  return diagrams;
}

std::vector<LevelCount> expected_nets(int size, Ko ko) {
  std::vector<LevelCount> levels;
  for (const std::string& line : data_lines("nets.csv")) {
    const std::vector<std::string> fields = split(line, ',');
    if (fields[0] != std::to_string(int(ko)) || fields[1] != std::to_string(size)) continue;
    levels.push_back({std::stoi(fields[2]), std::stoull(fields[3]), std::stoull(fields[5]),
                      std::stoull(fields[6]), std::stoull(fields[7])});
  }
  return levels;
}

std::multiset<std::string> classes_of(const std::vector<Diagram>& diagrams) {
  std::multiset<std::string> classes;
  for (const Diagram& diagram : diagrams) classes.insert(to_string(normal_form(diagram)));
  return classes;
}

Diagram random_diagram(std::mt19937_64& random, int size, Ko ko, int level) {
  const auto index = [&] { return int(random() % size) + 1; };
  Diagram diagram(size, ko);
  while (diagram.level() < level) {
    std::vector<Component> components = diagram.components();
    if (components.empty() || random() % 3 != 0) {
      components.push_back({{index(), index()}, random() % 2 == 0 ? 1 : -1, {}});
    }
    Component& last = components.back();
    last.far_ends.push_back(random() % 3 != 0 ? Cell{last.centre.row, index()}
                                              : Cell{index(), last.centre.column});
    try {
      diagram = Diagram(size, ko, components);
    } catch (const InputError&) {
      continue;  // The rules forbid this arrow: draw another.
    }
  }
  return diagram;
}

Diagram random_equivalent(std::mt19937_64& random, const Diagram& diagram) {
  std::vector<Component> components = diagram.components();
  for (Component& component : components) {
    const std::vector<Component> ways = writings(component, diagram.ko());
    component = ways[random() % ways.size()];
    std::shuffle(component.far_ends.begin(), component.far_ends.end(), random);
  }
  std::shuffle(components.begin(), components.end(), random);
  std::vector<int> image(diagram.size());
  std::iota(image.begin(), image.end(), 1);
  std::shuffle(image.begin(), image.end(), random);
  const Diagram moved = permuted(Diagram(diagram.size(), diagram.ko(), components), image);
  return random() % 2 == 0 ? moved : reversed(moved);
}

}  // namespace testing_support
}  // namespace krajewski
