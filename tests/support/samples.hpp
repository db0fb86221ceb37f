// Diagrams for tests: the stored lists, and seeded random ones.
#pragma once

#include <krajewski/nets.hpp>

#include <ostream>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace krajewski {

/// For GoogleTest's and RapidCheck's messages.
std::ostream& operator<<(std::ostream& out, const Diagram& diagram);
std::ostream& operator<<(std::ostream& out, Label label);
std::ostream& operator<<(std::ostream& out, const LevelCount& count);

namespace testing_support {

/// The lines of a file in tests/data.
std::vector<std::string> data_lines(const std::string& name);
std::vector<std::string> split(const std::string& line, char separator);

/// The complete list in tests/data, in its own representatives.
std::vector<Diagram> expected_irreducibles(int size, Ko ko = Ko::zero);
/// The rows of tests/data/nets.csv for this body.
std::vector<LevelCount> expected_nets(int size, Ko ko = Ko::zero);

/// The normal forms as text, so that lists compare as sets of classes.
std::multiset<std::string> classes_of(const std::vector<Diagram>& diagrams);

/// Clips and corners are frequent in it. The body must have room for an arrow.
Diagram random_diagram(std::mt19937_64& random, int size, Ko ko, int level);
/// An equivalent diagram: permuted, perhaps reversed, and with its components rewritten.
Diagram random_equivalent(std::mt19937_64& random, const Diagram& diagram);

}  // namespace testing_support
}  // namespace krajewski
