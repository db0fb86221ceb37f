// The normal form is the least code at a leaf of a tree: choose whether to reverse, then refine
// and single out each index of the first tie in turn. Two leaves with one code give an
// automorphism, and subtrees that an automorphism maps to finished ones hold no new code. This is
// individualisation and refinement as in nauty (McKay and Piperno, "Practical graph isomorphism,
// II", 2014). nauty's own forms may change between its versions, so they cannot be printed.
#include "canon/classes/normal_form.hpp"

#include "canon/classes/colouring.hpp"

#include <bit>
#include <cassert>
#include <optional>

namespace krajewski {
namespace {

/// Emptied, but with the capacity that earlier searches of this thread left.
std::vector<Relabelling>& reused_buffer() {
  thread_local std::vector<Relabelling> buffer;
  buffer.clear();
  return buffer;
}

class LeafSearch {
 public:
  explicit LeafSearch(const Flat& flat) : flat_(flat) {
    explore(Colouring(flat, false), 0);
    explore(Colouring(flat, true), 0);
  }

  const NormalForm& least() const { return least_->form; }
  const std::vector<Relabelling>& generators() const { return found_; }
  /// Of the automorphisms that leave the untouched indices in place.
  std::uint64_t group_order() const { return group_order_; }

 private:
  using Path = std::array<std::uint8_t, max_body>;
  struct Leaf {
    NormalForm form;
    Path path;
  };
  static constexpr int above_the_root = -1;

  /// Returns the depth at which the search goes on.
  int explore(Colouring colouring, int depth) {
    colouring.refine(flat_);
    if (colouring.is_discrete()) return reach_leaf(colouring.relabelling(), depth);

    const bool on_first_path = !first_;
    const unsigned tie = colouring.first_tie();
    unsigned finished = 0;
    for (unsigned rest = tie; rest != 0; rest &= ~finished) {
      const int index = std::countr_zero(rest);
      path_[depth] = std::uint8_t(index);
      Colouring child = colouring;
      child.single_out(index);
      const int resume = explore(child, depth + 1);
      if (resume < depth) return resume;
      finished = orbits(finished | 1U << index, depth);
    }
    if (on_first_path) group_order_ *= std::popcount(orbits(tie & -tie, depth));
    return depth;
  }

  int reach_leaf(const Relabelling& relabelling, int depth) {
    const Leaf leaf{{encode(flat_, relabelling), relabelling}, path_};
    if (!first_) {
      first_ = least_ = leaf;
      return depth;
    }
    if (leaf.form.code == first_->form.code) return note_automorphism(*first_, leaf);
    if (leaf.form.code == least_->form.code) return note_automorphism(*least_, leaf);
    if (leaf.form.code < least_->form.code) least_ = leaf;
    return depth;
  }

  /// The branch in which `leaf` parts from `earlier` is an image of a finished one.
  int note_automorphism(const Leaf& earlier, const Leaf& leaf) {
    const Relabelling& from = earlier.form.relabelling;
    const Relabelling& to = leaf.form.relabelling;
    Path with_colour{};
    for (int k = 0; k < flat_.size; ++k) with_colour[to.image[k]] = std::uint8_t(k);
    Relabelling automorphism = Relabelling::identity();
    for (int k = 0; k < flat_.size; ++k) automorphism.image[k] = with_colour[from.image[k]];
    automorphism.reverse = from.reverse != to.reverse;
    assert(encode(flat_, automorphism) == encode(flat_, Relabelling::identity()));
    found_.push_back(automorphism);

    if (automorphism.reverse) {
      group_order_ *= 2;
      return above_the_root;
    }
    return int(std::ranges::mismatch(earlier.path, leaf.path).in1 - earlier.path.begin());
  }

  /// The indices to which the known automorphisms that fix the path so far can take these.
  unsigned orbits(unsigned indices, int depth) const {
    for (unsigned before = 0; before != indices;) {
      before = indices;
      for (const Relabelling& automorphism : found_) {
        const auto fixed = [&](int index) { return automorphism.image[index] == index; };
        if (!std::all_of(path_.begin(), path_.begin() + depth, fixed)) continue;
        for (unsigned rest = indices; rest != 0; rest &= rest - 1) {
          indices |= 1U << automorphism.image[std::countr_zero(rest)];
        }
      }
    }
    return indices;
  }

  const Flat& flat_;
  Path path_{};
  std::optional<Leaf> first_;
  std::optional<Leaf> least_;
  std::vector<Relabelling>& found_ = reused_buffer();
  std::uint64_t group_order_ = 1;
};

}  // namespace

NormalForm find_normal_form(const Flat& flat) {
  return LeafSearch(flat).least();
}

std::vector<Relabelling> automorphism_generators(const Flat& flat) {
  return LeafSearch(flat).generators();
}

Diagram normal_form(const Diagram& diagram) {
  const Code code = find_normal_form(flatten(diagram)).code;
  return unflatten(decode(code, diagram.size(), diagram.ko()));
}

Equivalence equivalence_to_normal_form(const Diagram& diagram) {
  const Relabelling relabelling = find_normal_form(flatten(diagram)).relabelling;
  Equivalence equivalence{{}, relabelling.reverse};
  for (int k = 0; k < diagram.size(); ++k) equivalence.image.push_back(relabelling.image[k] + 1);
  return equivalence;
}

bool equivalent(const Diagram& a, const Diagram& b) {
  return a.size() == b.size() && a.ko() == b.ko() &&
         find_normal_form(flatten(a)).code == find_normal_form(flatten(b)).code;
}

std::uint64_t class_size(const Diagram& diagram) {
  return class_size(flatten(diagram));
}

std::uint64_t class_size(const Flat& flat) {
  std::uint64_t placements = 2;
  for (int k = 0; k < std::popcount(touched_indices(flat)); ++k) placements *= flat.size - k;
  const std::uint64_t group_order = LeafSearch(flat).group_order();
  assert(placements % group_order == 0);
  return placements / group_order;
}

}  // namespace krajewski
