// What reductions leave of a diagram, decided arrow by arrow.
#pragma once

#include <krajewski/rules.hpp>

#include "canon/diagram/flat.hpp"
#include "engine/rules/pencil.hpp"

namespace krajewski {

/// Each arrow in turn is erased, starts a star, or joins an earlier star. The complete ones
/// that are reachable are the diagram and all that reductions make of it.
class PartialReduction {
 public:
  struct Choice {
    static constexpr int erase = -1;

    int star = erase;  ///< Stars go by the number of their first arrow.
    int own_end = 0;   ///< The end of this arrow at the centre: 0 for near, 1 for far.
    int star_end = 0;  ///< The same for the star's first arrow.
  };

  PartialReduction(const Flat& flat, CornerRule rule);

  /// How many arrows are decided.
  int depth() const { return depth_; }
  bool is_complete() const { return depth_ == flat_.level; }
  int weight() const { return weight_; }
  /// Of a complete one: whether one or more reductions lead to it.
  bool is_reachable() const;

  /// For the next arrow: erasing first, standing alone last.
  std::vector<Choice> choices() const;
  void take(Choice choice);
  void take_back();

  /// It holds the matrix of each reduction that completes this one, until the next call.
  Pencil pencil();

 private:
  /// An end of a horizontal arrow.
  struct End {
    int row;
    int column;
    int chirality;
    friend bool operator==(const End&, const End&) = default;
  };
  struct Star {
    int arrows = 0;  ///< 0 if no star starts with this arrow.
    bool is_corner = false;
    bool is_mixed = false;  ///< Its arrows come from several components.
    int end = 0;            ///< Of its first arrow, at the centre.
  };
  struct Step {
    Choice choice;
    Star star_before;
  };

  End end_of(int arrow, int end) const;
  End transposed(End end) const;
  bool same_cell(End a, End b) const { return a == b || a == transposed(b); }
  /// The first arrow of this arrow's component that is decided and kept, or -1.
  int kept_sibling(int arrow) const;
  int centre_end(int arrow) const;
  Star joined(Choice choice) const;
  bool is_allowed(Choice choice) const;
  int spare_corners(End centre) const;
  bool needs_spare_corner(int star) const;
  void count(Choice choice, int sign);

  Flat flat_;
  CornerRule rule_;
  std::array<std::uint32_t, max_arrows> siblings_{};  ///< Sets of arrows: of the same component,
  std::array<std::uint32_t, max_arrows> partners_{};  ///< the earlier ones that it might join,
  std::uint32_t in_corners_ = 0;                      ///< those of the diagram's corners,
  std::uint32_t kept_ = 0;                            ///< and those decided and not erased.
  int depth_ = 0;
  int weight_ = 0;
  std::array<Star, max_arrows> stars_;
  std::array<Step, max_arrows> steps_;
  FlatMatrix matrix_;
  std::array<Term, 2 * max_arrows> terms_;
};

}  // namespace krajewski
