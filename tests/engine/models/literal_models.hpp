// docs/models.md read literally: every placing, every asterisk, every step of "the same", and every
// charge on a grid. It shares only the type Model with the engine.
#pragma once

#include <krajewski/models.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

namespace krajewski::testing_support {

inline std::vector<Model> every_marking(const Diagram& diagram, const Algebra& algebra) {
  std::vector<Multiplet> plain;
  std::vector<Mass> masses;
  for (const auto& [centre, chirality, far_ends] : diagram.components()) {
    const int from = int(plain.size());
    plain.push_back({"m" + std::to_string(from), chirality, {centre.row}, {centre.column}});
    for (const Cell end : far_ends) {
      masses.push_back({from, int(plain.size())});
      plain.push_back({"m" + std::to_string(plain.size()), -chirality, {end.row}, {end.column}});
    }
  }
  std::vector<std::vector<Multiplet>> choices = {plain};
  for (int k = 0; k < std::ssize(plain); ++k) {
    const auto mass = std::ranges::find(masses, k, &Mass::to);
    for (const auto side : {&Multiplet::row, &Multiplet::column}) {
      const int index = (plain[k].*side).index;
      const bool is_shared = mass != masses.end() && (plain[mass->from].*side).index == index;
      for (std::size_t c = 0, earlier = choices.size(); c < earlier; ++c) {
        if (is_shared) {
          choices[c][k].*side = choices[c][mass->from].*side;
        } else if (algebra[index - 1].field == Field::complex) {
          choices.push_back(choices[c]);
          (choices.back()[k].*side).conjugate = true;
        }
      }
    }
  }
  std::vector<Model> models;
  models.reserve(choices.size());
  for (const auto& choice : choices) models.emplace_back(algebra, diagram.ko(), choice, masses);
  return models;
}

/// What one step of "the same" makes of a diagram's model.
inline std::vector<Model> one_step_from(const Model& model) {
  std::vector<Model> models;
  const auto add = [&](const Algebra& algebra, auto change) {
    std::vector<Multiplet> multiplets = model.multiplets();
    for (int k = 0; k < std::ssize(multiplets); ++k) change(multiplets[k], k);
    models.emplace_back(algebra, model.ko(), multiplets, model.masses());
  };
  add(model.algebra(), [](Multiplet& m, int) { m.chirality *= -1; });
  for (int i = 1; i <= std::ssize(model.algebra()); ++i) {
    add(model.algebra(), [&](Multiplet& m, int) {
      for (Factor* f : {&m.row, &m.column}) f->conjugate ^= f->index == i;
    });
    Algebra swapped = model.algebra();
    std::swap(swapped[0], swapped[i - 1]);
    add(swapped, [&](Multiplet& m, int) {
      for (Factor* f : {&m.row, &m.column})
        f->index = f->index == i ? 1 : f->index == 1 ? i : f->index;
    });
  }
  for (const Mass& mass : model.masses()) {
    add(model.algebra(), [&](Multiplet& m, int k) {
      if (k != mass.from && std::ranges::count(model.masses(), Mass{mass.from, k}) == 0) return;
      std::swap(m.row, m.column);
      if (model.ko() == Ko::six) m.chirality *= -1;
      if (model.ko() == Ko::zero) m.row.conjugate ^= true, m.column.conjugate ^= true;
    });
  }
  return models;
}

/// A model without its names and the order of its writing.
using ModelKey = std::pair<Algebra, std::multiset<std::multiset<std::array<int, 5>>>>;

inline ModelKey key_of(const Model& model) {
  const auto vertex = [&](int k) {
    const Multiplet& m = model.multiplets()[k];
    return std::array{m.chirality, m.row.index, int(m.row.conjugate), m.column.index,
                      int(m.column.conjugate)};
  };
  // The centre of a star is the one end with its chirality.
  std::map<int, std::multiset<std::array<int, 5>>> components;
  for (const Mass& mass : model.masses()) {
    if (components[mass.from].empty()) components[mass.from].insert(vertex(mass.from));
    components[mass.from].insert(vertex(mass.to));
  }
  ModelKey key = {model.algebra(), {}};
  for (const auto& [centre, vertices] : components) key.second.insert(vertices);
  return key;
}

/// Numbers the classes in the order in which it meets them.
class LiteralClasses {
 public:
  int class_of(const Model& model) {
    const auto [entry, is_new] = classes_.try_emplace(key_of(model), count_);
    if (!is_new) return entry->second;
    for (std::vector<Model> open = {model}; !open.empty();) {
      const std::vector<Model> next = one_step_from(open.back());
      open.pop_back();
      for (const Model& other : next) {
        if (classes_.try_emplace(key_of(other), count_).second) open.push_back(other);
      }
    }
    return count_++;
  }

 private:
  std::map<ModelKey, int> classes_;
  int count_ = 0;
};

/// Colour (negative for conjugates), weak dimension, and the charge in twelfths.
using Irreducible = std::array<int, 3>;

inline std::vector<Irreducible> split_multiplet(const Model& model, const Multiplet& m,
                                                const std::vector<int>& x, int conjugation) {
  std::vector<int> colours;
  int doublets = 0;
  int charge = 0;
  for (const auto& [factor, sign] : {std::pair(m.row, 1), std::pair(m.column, -1)}) {
    const int exponent = m.chirality * sign * (factor.conjugate ? -1 : 1);
    const int dimension = model.algebra()[factor.index - 1].dimension();
    if (dimension == 3) colours.push_back(3 * exponent * conjugation);
    if (dimension == 2) ++doublets;
    if (dimension != 2) charge += exponent * x[factor.index - 1];
  }
  if (doublets == 2) return {{1, 3, charge}, {1, 1, charge}};
  if (colours.size() < 2) return {{colours.empty() ? 1 : colours[0], 1 + doublets, charge}};
  if (colours[0] != colours[1]) return {{8, 1, charge}, {1, 1, charge}};
  return {{2 * colours[0], 1, charge}, {-colours[0], 1, charge}};
}

inline bool extends_with(const Model& model, const std::vector<int>& x, int conjugation) {
  const std::array<Irreducible, 5> family = {
      {{3, 2, 2}, {-3, 1, -8}, {-3, 1, 4}, {1, 2, -6}, {1, 1, 12}}};
  const auto& multiplets = model.multiplets();
  std::vector<std::vector<Irreducible>> parts;
  std::map<Irreducible, int> all;
  for (const Multiplet& m : multiplets) {
    for (const Irreducible& part : parts.emplace_back(split_multiplet(model, m, x, conjugation))) {
      all[part] += m.copies;
    }
  }
  const auto plays = [&](int k, int role, int copies) {
    return parts[k].size() == 1 && parts[k][0] == family[role] && multiplets[k].copies == copies;
  };
  const auto has_partner = [&](int k, int role) {
    return std::ranges::any_of(model.masses(), [&](const Mass& mass) {
      return (mass.from == k || mass.to == k) &&
             plays(mass.from + mass.to - k, role, multiplets[k].copies);
    });
  };
  for (int q = 0; q < std::ssize(multiplets); ++q) {
    const int copies = multiplets[q].copies;
    if (!plays(q, 0, copies) || !has_partner(q, 1) || !has_partner(q, 2)) continue;
    for (int l = 0; l < std::ssize(multiplets); ++l) {
      if (!plays(l, 3, copies) || !has_partner(l, 4)) continue;
      std::map<Irreducible, int> rest = all;
      for (const Irreducible& part : family) rest[part] -= copies;
      const auto is_paired = [&](const auto& entry) {
        const auto [colour, weak, charge] = entry.first;
        const Irreducible conjugate = {colour == 1 || colour == 8 ? colour : -colour, weak,
                                       -charge};
        if (conjugate == entry.first) return weak != 2 || entry.second % 2 == 0;
        return entry.second == (rest.contains(conjugate) ? rest.at(conjugate) : 0);
      };
      if (std::ranges::all_of(rest, is_paired)) return true;
    }
  }
  return false;
}

/// Tries x = ±1/6 on M3(C), and the multiples of 1/4 up to 3/2 on each C.
inline bool extends_on_the_grid(const Model& model, std::vector<int> x = {}) {
  if (x.size() == model.algebra().size()) {
    return extends_with(model, x, 1) || extends_with(model, x, -1);
  }
  const int dimension = model.algebra()[x.size()].dimension();
  const int largest = std::array{18, 0, 2}[dimension - 1];
  x.push_back(-largest);
  for (; x.back() <= largest; x.back() += dimension == 3 ? 4 : 3) {
    if (extends_on_the_grid(model, x)) return true;
  }
  return false;
}

}  // namespace krajewski::testing_support
