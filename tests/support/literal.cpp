#include "tests/support/literal.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace krajewski::literal {
namespace {

/// The component and its mirror image, and a single arrow from either end.
Components ways_to_write(Component component, Ko ko) {
  Components ways{component};
  if (component.far_ends.size() == 1) {
    ways.push_back({component.far_ends[0], -component.chirality, {component.centre}});
  }
  for (Component mirror : Components(ways)) {
    std::swap(mirror.centre.row, mirror.centre.column);
    for (Cell& end : mirror.far_ends) std::swap(end.row, end.column);
    if (ko == Ko::six) mirror.chirality *= -1;
    ways.push_back(mirror);
  }
  for (Component& way : ways) std::sort(way.far_ends.begin(), way.far_ends.end());
  return ways;
}

std::int64_t laplace(const Matrix& matrix, std::size_t row, unsigned used) {
  if (row == matrix.size()) return 1;
  std::int64_t sum = 0;
  std::int64_t sign = 1;
  for (std::size_t column = 0; column < matrix.size(); ++column) {
    if ((used >> column & 1) != 0) continue;
    if (matrix[row][column] != 0) {
      sum += sign * matrix[row][column] * laplace(matrix, row + 1, used | 1U << column);
    }
    sign = -sign;
  }
  return sum;
}

class Game {
 public:
  Game(int size, Ko ko) : size_(size), ko_(ko) {}

  Components least(const Components& components) const {
    return least_writing(Diagram(size_, ko_, components));
  }

  /// With one more arrow, alone or on any component.
  std::set<Components> additions(const Components& components) const {
    std::set<Components> found;
    const auto try_far_ends = [&](Components grown, std::size_t k) {
      grown[k].far_ends.emplace_back();
      for (const Cell end : cells()) {
        grown[k].far_ends.back() = end;
        if (is_valid(grown)) found.insert(least(grown));
      }
    };
    for (const Cell centre : cells()) {
      Components grown = components;
      grown.push_back({centre, 1, {}});
      try_far_ends(grown, components.size());
    }
    for (std::size_t k = 0; k < components.size(); ++k) {
      for (const Component& way : ways_to_write(components[k], ko_)) {
        Components grown = components;
        grown[k] = way;
        try_far_ends(grown, k);
      }
    }
    return found;
  }

  Label label(const Components& components) {
    if (const auto known = labels_.find(components); known != labels_.end()) return known->second;
    Label result = determinant_of(Diagram(size_, ko_, components)) != 0 ? Label::i : Label::zero;
    for (const Components& reduced : reductions(components)) {
      if (label(least(reduced)) != Label::zero) result = Label::r;
    }
    return labels_[components] = result;
  }

 private:
  std::vector<Cell> cells() const {
    std::vector<Cell> all;
    all.reserve(std::size_t(size_) * size_);
    for (int k = 0; k < size_ * size_; ++k) all.push_back({k / size_ + 1, k % size_ + 1});
    return all;
  }

  bool is_valid(const Components& components) const {
    std::set<std::pair<Cell, Cell>> arrows;
    for (const Component& component : components) {
      for (const Cell end : component.far_ends) {
        if ((end.row == component.centre.row) == (end.column == component.centre.column)) {
          return false;
        }
        for (const Component& way :
             ways_to_write({component.centre, component.chirality, {end}}, ko_)) {
          if (ko_ == Ko::six && way.centre.row == way.centre.column) return false;
          if (way.chirality != 1) continue;
          if (arrows.contains({way.far_ends[0], way.centre})) return false;
          arrows.insert({way.centre, way.far_ends[0]});
        }
      }
    }
    return true;
  }

  std::vector<Components> reductions(const Components& components) const {
    std::vector<Components> all;
    for (int i = 0; i < std::ssize(components); ++i) {
      for (int arrow = 0; arrow < std::ssize(components[i].far_ends); ++arrow) {
        Components& rest = all.emplace_back(components);
        rest[i].far_ends.erase(rest[i].far_ends.begin() + arrow);
        if (rest[i].far_ends.empty()) rest.erase(rest.begin() + i);
      }
      for (int j = 0; j < i; ++j) {
        for (const Component& a : ways_to_write(components[i], ko_)) {
          for (Component star : ways_to_write(components[j], ko_)) {
            if (a.centre != star.centre || a.chirality != star.chirality) continue;
            star.far_ends.insert(star.far_ends.end(), a.far_ends.begin(), a.far_ends.end());
            if (star.is_corner()) continue;
            Components& clipped = all.emplace_back(components);
            clipped[j] = star;
            clipped.erase(clipped.begin() + i);
          }
        }
      }
    }
    return all;
  }

  int size_;
  Ko ko_;
  std::map<Components, Label> labels_;
};

}  // namespace

Components least_writing(const Diagram& diagram) {
  std::vector<int> image(diagram.size() + 1);
  std::iota(image.begin(), image.end(), 0);
  std::set<Components> all;
  do {
    for (const int sign : {1, -1}) {
      Components moved = diagram.components();
      for (Component& component : moved) {
        component.chirality *= sign;
        component.centre = {image[component.centre.row], image[component.centre.column]};
        for (Cell& end : component.far_ends) end = {image[end.row], image[end.column]};
        component = std::ranges::min(ways_to_write(component, diagram.ko()));
      }
      std::sort(moved.begin(), moved.end());
      all.insert(moved);
    }
  } while (std::next_permutation(image.begin() + 1, image.end()));
  return *all.begin();
}

std::int64_t determinant_of(const Diagram& diagram) {
  const int n = diagram.size();
  Matrix mu(n, std::vector<std::int64_t>(n));
  for (const Component& component : diagram.components()) {
    mu[component.centre.row - 1][component.centre.column - 1] += component.chirality;
    for (const Cell end : component.far_ends)
      mu[end.row - 1][end.column - 1] -= component.chirality;
  }
  Matrix matrix = mu;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) matrix[i][j] += diagram.ko() == Ko::six ? -mu[j][i] : mu[j][i];
  }
  return laplace(matrix, 0, 0);
}

std::map<Components, Label> all_classes(int size, Ko ko, int max_level) {
  Game game(size, ko);
  std::map<Components, Label> classes;
  std::set<Components> level{Components{}};
  for (int arrows = 1; arrows <= max_level; ++arrows) {
    std::set<Components> next;
    for (const Components& parent : level) next.merge(game.additions(parent));
    for (const Components& child : next) classes[child] = game.label(child);
    level = next;
  }
  return classes;
}

}  // namespace krajewski::literal
