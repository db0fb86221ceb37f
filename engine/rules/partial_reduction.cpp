// Many orders of moves lead to one result, so results are described directly. No move splits a
// component or shifts the centre of two arrows, and no reduction builds a corner; whatever respects
// that is reached by erasing first and clipping then (docs/labels.md).
#include "engine/rules/partial_reduction.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace krajewski {
namespace {

/// The arrows before this one.
std::uint32_t before(int arrow) {
  return static_cast<std::uint32_t>((std::uint64_t{1} << arrow) - 1);
}

bool holds(std::uint32_t set, int arrow) {
  return (set >> arrow & 1) != 0;
}

int weight_of(int arrows) {
  return arrows < 2 ? arrows : arrows - 1;
}

}  // namespace

PartialReduction::PartialReduction(const Flat& flat, CornerRule rule)
    : flat_(flat), rule_(rule), matrix_{flat.size, flat.ko} {
  for (int first = 0; first < flat.level; first = flat.component_end(first)) {
    const int end = flat.component_end(first);
    for (int arrow = first; arrow < end; ++arrow) {
      siblings_[arrow] = before(end) & ~before(first);
      if (flat.slots[arrow].has(FlatArrow::turned)) in_corners_ |= siblings_[arrow];
    }
  }
  for (int arrow = 0; arrow < flat.level; ++arrow) {
    partners_[arrow] = siblings_[arrow] & before(arrow);
    for (int other = 0; other < arrow; ++other) {
      for (int ends = 0; ends < 4; ++ends) {
        const End a = end_of(arrow, ends / 2);
        const End b = end_of(other, ends % 2);
        if (rule == CornerRule::grow ? same_cell(a, b) : a == b) partners_[arrow] |= 1U << other;
      }
    }
  }
}

PartialReduction::End PartialReduction::end_of(int arrow, int end) const {
  const FlatArrow slot = flat_.slots[arrow];
  return {slot.row, end == 0 ? slot.near : slot.far,
          slot.has(FlatArrow::enters) == (end == 0) ? -1 : 1};
}

PartialReduction::End PartialReduction::transposed(End end) const {
  return {end.column, end.row, flat_.ko == Ko::six ? -end.chirality : end.chirality};
}

int PartialReduction::kept_sibling(int arrow) const {
  const std::uint32_t kept = siblings_[arrow] & kept_;
  return kept == 0 ? -1 : std::countr_zero(kept);
}

/// Of a kept arrow in a star of two or more.
int PartialReduction::centre_end(int arrow) const {
  assert(holds(kept_, arrow));
  return stars_[arrow].arrows > 0 ? stars_[arrow].end : steps_[arrow].choice.own_end;
}

PartialReduction::Star PartialReduction::joined(Choice choice) const {
  Star star = stars_[choice.star];
  star.end = choice.star_end;
  if (++star.arrows == 1) return star;
  if (const int sibling = kept_sibling(depth_); sibling >= 0) {
    star.is_corner |=
        flat_.slots[sibling].has(FlatArrow::turned) != flat_.slots[depth_].has(FlatArrow::turned);
  } else {
    // At a diagonal cell both directions give one matrix, and only the straight one always reduces.
    star.is_corner |= end_of(depth_, choice.own_end) != end_of(choice.star, choice.star_end);
    star.is_mixed = true;
  }
  return star;
}

bool PartialReduction::is_allowed(Choice choice) const {
  const Star& star = stars_[choice.star];
  const End centre = end_of(choice.star, choice.star_end);
  if (star.arrows == 0 || (star.arrows > 1 && star.end != choice.star_end)) return false;
  if (!same_cell(end_of(depth_, choice.own_end), centre)) return false;
  const Star after = joined(choice);
  if (!after.is_corner || !after.is_mixed) return true;
  if (rule_ == CornerRule::forget) return false;
  for (int arrow = 0; arrow < flat_.level; ++arrow) {
    if (holds(in_corners_, arrow) && same_cell(end_of(arrow, 0), centre)) return true;
  }
  return false;
}

std::vector<PartialReduction::Choice> PartialReduction::choices() const {
  std::vector<Choice> found;
  found.reserve(4);
  found.emplace_back();
  if (const int sibling = kept_sibling(depth_); sibling >= 0) {
    // Components never split, and two arrows that stay together keep their centre.
    const int star = steps_[sibling].choice.star;
    const Choice choice{star, 0, stars_[star].end};
    if (centre_end(sibling) == 0 && is_allowed(choice)) found.push_back(choice);
    return found;
  }
  for (std::uint32_t stars = partners_[depth_] & kept_; stars != 0; stars &= stars - 1) {
    for (int ends = 0; ends < 4; ++ends) {
      const Choice choice{std::countr_zero(stars), ends / 2, ends % 2};
      if (is_allowed(choice)) found.push_back(choice);
    }
  }
  found.push_back({depth_});
  return found;
}

/// An arrow that joins a star adds only its far end to the matrix.
void PartialReduction::count(Choice choice, int sign) {
  for (int end = 0; end < 2; ++end) {
    if (choice.star != depth_ && end == choice.own_end) continue;
    const End cell = end_of(depth_, end);
    matrix_.add({cell.row, cell.column}, sign * cell.chirality);
  }
  kept_ ^= 1U << depth_;
  const int arrows = stars_[choice.star].arrows;
  weight_ += sign * (weight_of(arrows) - weight_of(arrows - 1));
}

void PartialReduction::take(Choice choice) {
  assert(!is_complete() && choice.star <= depth_);
  steps_[depth_].choice = choice;
  if (choice.star != Choice::erase) {
    steps_[depth_].star_before = stars_[choice.star];
    stars_[choice.star] = joined(choice);
    count(choice, 1);
  }
  ++depth_;
}

void PartialReduction::take_back() {
  assert(depth_ > 0);
  const Step& step = steps_[--depth_];
  if (step.choice.star == Choice::erase) return;
  count(step.choice, -1);
  stars_[step.choice.star] = step.star_before;
}

/// The diagram's corners with this centre of which nothing is kept.
int PartialReduction::spare_corners(End centre) const {
  int spare = 0;
  for (int first = 0; first < flat_.level; first = flat_.component_end(first)) {
    if (holds(in_corners_, first) && kept_sibling(first) < 0 && same_cell(end_of(first, 0), centre))
      ++spare;
  }
  return spare;
}

/// A corner made of several components has grown from a corner of the diagram with its centre.
bool PartialReduction::needs_spare_corner(int star) const {
  if (!stars_[star].is_corner || !stars_[star].is_mixed) return false;
  for (int arrow = star; arrow < flat_.level; ++arrow) {
    if (steps_[arrow].choice.star == star && holds(in_corners_, arrow) && centre_end(arrow) == 0)
      return false;
  }
  return true;
}

bool PartialReduction::is_reachable() const {
  assert(is_complete());
  for (int star = 0; star < flat_.level; ++star) {
    if (!needs_spare_corner(star)) continue;
    const End centre = end_of(star, stars_[star].end);
    int needed = 0;
    for (int other = 0; other <= star; ++other) {
      if (needs_spare_corner(other) && same_cell(end_of(other, stars_[other].end), centre))
        ++needed;
    }
    if (needed > spare_corners(centre)) return false;
  }
  return kept_ != before(flat_.level) || std::ranges::any_of(stars_, &Star::is_mixed);
}

Pencil PartialReduction::pencil() {
  const std::uint32_t not_erased = kept_ | ~before(depth_);
  std::size_t terms = 0;
  for (int arrow = depth_; arrow < flat_.level; ++arrow) {
    const FlatArrow slot = flat_.slots[arrow];
    if ((partners_[arrow] & not_erased) == 0) {
      terms_[terms++] = {slot.row, slot.near, slot.far};
      continue;
    }
    terms_[terms++] = {slot.row, slot.far};
    if (kept_sibling(arrow) < 0) terms_[terms++] = {slot.row, slot.near};
  }
  return {matrix_, {terms_.data(), terms}};
}

}  // namespace krajewski
