// The moves of the game, and the label of one diagram.
#pragma once

#include <krajewski/diagram.hpp>

#include <vector>

namespace krajewski {

/// Whether a clip onto a component that already is a corner counts as a reduction.
enum class CornerRule : std::uint8_t { forget, grow };

enum class MoveKind : std::uint8_t {
  erase,
  clip,            ///< A clip that reduces.
  forgotten_clip,  ///< A clip that builds a corner: part of the clip-net, but no reduction.
};

struct Move {
  MoveKind kind;
  Diagram result;
};

/// Each different diagram that one erasure leaves.
std::vector<Move> erasures(const Diagram& diagram);
/// Each different diagram that one clip makes, forgotten clips included.
std::vector<Move> clips(const Diagram& diagram, CornerRule rule = CornerRule::forget);
/// The erasures, then the clips that reduce.
std::vector<Move> reductions(const Diagram& diagram, CornerRule rule = CornerRule::forget);

/// Throws RunError past the work limit in docs/labels.md.
Label label_of(const Diagram& diagram, CornerRule rule = CornerRule::forget);

/// The label of one diagram, with evidence that a reader can check by hand.
struct Reason {
  Label label = Label::zero;
  /// For r, a chain of reductions that ends in an irreducible diagram. For i, each reduction of
  /// the diagram itself; all of them have the label 0.
  std::vector<Move> moves = {};
  /// For 0, a vector of coprime integers that the matrix takes to zero.
  std::vector<std::int64_t> kernel = {};
};

/// Throws RunError past the work limit.
Reason explain(const Diagram& diagram, CornerRule rule = CornerRule::forget);

}  // namespace krajewski
