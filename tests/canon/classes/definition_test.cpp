// docs/normal-form.md, followed to the letter and with none of the product's own machinery.
// The normal form is part of the output format: if this fails, mend the product.
#include "tests/support/properties.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace krajewski {
namespace {

using Word = std::uint64_t;
using Colours = std::vector<int>;
using Arrow = std::array<int, 4>;  // row, near, far, and the centre's chirality or the tag
using Sequence = std::vector<Arrow>;
using Sides = std::array<Sequence, 2>;

Word scrambled(Word x) {
  const Word y = (x + 1) * 0x9e3779b97f4a7c15;
  return (y ^ y >> 32) * 0x9e3779b97f4a7c15;
}

std::vector<Sides> sides_of(const Diagram& diagram, int sign) {
  std::vector<Sides> components;
  for (const auto& [centre, chirality, far_ends] : diagram.components()) {
    Sides& sides = components.emplace_back();
    for (const Cell end : far_ends) {
      const bool vertical = end.row != centre.row;
      const int own = sign * chirality * (vertical && diagram.ko() == Ko::six ? -1 : 1);
      Arrow a = vertical ? Arrow{centre.column - 1, centre.row - 1, end.row - 1, own}
                         : Arrow{centre.row - 1, centre.column - 1, end.column - 1, own};
      if (far_ends.size() == 1 && own < 0) a = {a[0], a[2], a[1], 1};
      sides[vertical].push_back(a);
    }
  }
  return components;
}

Sequence code_of(std::vector<Sides> components, const Colours& name) {
  std::multiset<std::pair<bool, Sequence>> sorted;
  for (Sides& sides : components) {
    std::map<Sequence, int> chirality;
    for (Sequence& side : sides) {
      const int own = side.empty() ? 0 : side[0][3];
      for (Arrow& a : side) a = {name[a[0]], name[a[1]], name[a[2]], 2};
      std::sort(side.begin(), side.end());
      chirality[side] = own;
    }
    if (sides[0].empty() || (!sides[1].empty() && sides[1] < sides[0])) sides[0].swap(sides[1]);
    Sequence written = sides[0];
    written[0][3] = chirality[sides[0]] > 0 ? 0 : 1;
    for (const Arrow& a : sides[1]) written.push_back({a[0], a[1], a[2], 3});
    sorted.emplace(written.size() > 1, written);
  }
  Sequence code;
  for (const auto& [is_star, each] : sorted) code.insert(code.end(), each.begin(), each.end());
  return code;
}

Colours split_by(const Colours& colours, const std::vector<Word>& keys) {
  Colours result(colours.size());
  for (std::size_t i = 0; i < colours.size(); ++i) {
    for (std::size_t j = 0; j < colours.size(); ++j) {
      if (std::pair(colours[j], keys[j]) < std::pair(colours[i], keys[i])) ++result[i];
    }
  }
  return result;
}

std::vector<Word> weights_of(const std::vector<Sides>& components, const Colours& c) {
  std::vector<Word> weights(c.size());
  for (const Sides& sides : components) {
    const bool single = sides[0].size() + sides[1].size() == 1;
    const auto signature = [&](const Arrow& a) {
      const int kind = single ? 0 : a[3] > 0 ? 1 : 2;
      return scrambled(c[a[0]] + 16 * c[a[1]] + 256 * c[a[2]] + 4096 * int(a[0] == a[1]) +
                       8192 * int(a[0] == a[2]) + 16384 * kind);
    };
    std::array<Word, 2> sums{};
    for (const int side : {0, 1}) {
      for (const Arrow& a : sides[side]) sums[side] += signature(a);
    }
    for (const int side : {0, 1}) {
      for (const Arrow& a : sides[side]) {
        const Word value =
            single ? signature(a) : scrambled(signature(a) + 3 * sums[side] + 5 * sums[1 - side]);
        for (const int role : {0, 1, 2}) weights[a[role]] += std::rotl(value, 21 * role);
      }
    }
  }
  for (Word& weight : weights) weight >>= 4;
  return weights;
}

void add_leaves(const std::vector<Sides>& components, Colours colours, std::set<Sequence>& leaves) {
  for (Colours before; before != colours;) {
    before = colours;
    colours = split_by(colours, weights_of(components, colours));
  }
  int tie = 0;
  while (std::ranges::count(colours, tie) == 1) ++tie;
  if (tie == std::ssize(colours)) leaves.insert(code_of(components, colours));
  for (std::size_t index = 0; index < colours.size(); ++index) {
    if (colours[index] != tie) continue;
    std::vector<Word> later(colours.size(), 1);
    later[index] = 0;
    add_leaves(components, split_by(colours, later), leaves);
  }
}

Diagram defined_normal_form(const Diagram& diagram) {
  std::set<Sequence> leaves;
  for (const int sign : {1, -1}) {
    const std::vector<Sides> components = sides_of(diagram, sign);
    std::vector<Word> untouched(diagram.size());
    for (std::size_t k = 0; k < untouched.size(); ++k) untouched[k] = k + 1;
    for (const Arrow& a : code_of(components, split_by(Colours(diagram.size()), untouched))) {
      untouched[a[0]] = untouched[a[1]] = untouched[a[2]] = 0;
    }
    add_leaves(components, split_by(Colours(diagram.size()), untouched), leaves);
  }
  std::vector<Component> components;
  for (const auto& [row, near, far, tag] : *leaves.begin()) {
    if (tag < 2) components.push_back({{row + 1, near + 1}, tag == 0 ? 1 : -1, {}});
    components.back().far_ends.push_back(tag < 3 ? Cell{row + 1, far + 1} : Cell{far + 1, row + 1});
  }
  return Diagram(diagram.size(), diagram.ko(), components);
}

TEST(NormalForm, IsAsTheManualDefinesIt) {
  for (const auto& [size, level] : {std::pair{3, 12}, std::pair{7, 6}, std::pair{16, 32}}) {
    testing_support::for_random_diagrams(size, level, [](const Diagram& diagram, auto&) {
      RC_ASSERT(normal_form(diagram) == defined_normal_form(diagram));
    });
  }
}

}  // namespace
}  // namespace krajewski
