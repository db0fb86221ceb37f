// What a Krajewski diagram is, how it is written, and when two are the same.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace krajewski {

inline constexpr int max_body = 16;
inline constexpr int max_arrows = 32;

/// Bad input or an impossible request.
class InputError : public std::invalid_argument {
 public:
  explicit InputError(const std::string& cause, std::size_t column = 0)
      : std::invalid_argument(cause), column_(column) {}
  /// Where in the parsed text the fault lies, in characters from 1; 0 if it has no place.
  std::size_t column() const { return column_; }

 private:
  std::size_t column_;
};

/// A valid request that could not be finished: a work limit, a memory cap, a full disk.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The KO-dimension.
enum class Ko : std::uint8_t { zero = 0, six = 6 };

/// Irreducible, reducible, or singular with all its reductions. The value is the paper's letter.
enum class Label : char { i = 'i', r = 'r', zero = '0' };

/// Rows and columns count from 1.
struct Cell {
  int row = 0;
  int column = 0;
  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// A star: one arrow between the centre and each far end. Far ends may repeat.
struct Component {
  Cell centre;
  int chirality = 1;  ///< Of the centre: +1 if the arrows leave it, -1 if they enter it.
  std::vector<Cell> far_ends;

  /// Whether it has both horizontal and vertical arrows.
  bool is_corner() const;
  friend auto operator<=>(const Component&, const Component&) = default;
};

/// A valid diagram, as it was written: == compares the writing, equivalent() the class.
class Diagram {
 public:
  /// Throws InputError unless the components obey the rules and the limits above.
  explicit Diagram(int size, Ko ko = Ko::zero, std::vector<Component> components = {});

  int size() const { return size_; }
  Ko ko() const { return ko_; }
  const std::vector<Component>& components() const { return components_; }
  /// The number of arrows.
  int level() const;
  /// The level minus the number of components.
  int clip_level() const;

  friend bool operator==(const Diagram&, const Diagram&) = default;
  /// By body, KO-dimension, level and code, and last by the writing. Normal forms are thus in the
  /// order of the program's lists.
  friend std::strong_ordering operator<=>(const Diagram& a, const Diagram& b);

 private:
  int size_;
  Ko ko_;
  std::vector<Component> components_;
};

std::strong_ordering operator<=>(const Diagram& a, const Diagram& b);

/// Reads one line such as "3: (1,2)>(1,1) (3,2)>(3,1)(3,1)". Throws InputError.
Diagram parse_diagram(std::string_view line);
std::string to_string(const Diagram& diagram);

/// A square matrix, as its rows.
using Matrix = std::vector<std::vector<std::int64_t>>;

Matrix multiplicity_matrix(const Diagram& diagram);
/// Exact. Throws InputError if a minor needs more than 64 bits, which no diagram's does.
std::int64_t determinant(const Matrix& matrix);

bool is_connected(const Diagram& diagram);
bool is_orientable(const Diagram& diagram);

/// The one representative of the diagram's class that all lists print.
Diagram normal_form(const Diagram& diagram);
bool equivalent(const Diagram& a, const Diagram& b);
/// How many different diagrams are equivalent to this one, itself included.
std::uint64_t class_size(const Diagram& diagram);

/// A relabelling of rows and columns together, perhaps with all arrows reversed.
struct Equivalence {
  std::vector<int> image;  ///< Index k becomes image[k - 1]; indices count from 1.
  bool reverse = false;
  friend bool operator==(const Equivalence&, const Equivalence&) = default;
};

/// The diagram's image, written as lists write diagrams. Throws InputError unless the equivalence
/// permutes the indices of the body.
Diagram relabelled(const Diagram& diagram, const Equivalence& equivalence);
/// One with relabelled(diagram, equivalence) == normal_form(diagram).
Equivalence equivalence_to_normal_form(const Diagram& diagram);

}  // namespace krajewski

/// Of the writing, as == compares it: take normal forms to tell classes apart. The values may
/// differ between releases.
template <>
struct std::hash<krajewski::Diagram> {
  std::size_t operator()(const krajewski::Diagram& diagram) const noexcept;
};
