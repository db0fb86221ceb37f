// Erasing and clipping, as the rules word them.
#include <krajewski/rules.hpp>

#include "canon/classes/code.hpp"
#include "canon/diagram/writing.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace krajewski {
namespace {

/// Collects moves, each different result once.
class MoveList {
 public:
  explicit MoveList(const Diagram& from) : size_(from.size()), ko_(from.ko()) {}

  void add(MoveKind kind, std::vector<Component> components) {
    Diagram result(size_, ko_, std::move(components));
    const Code code = encode(flatten(result), Relabelling::identity());
    if (std::ranges::find(codes_, code) != codes_.end()) return;
    codes_.push_back(code);
    moves_.push_back({kind, std::move(result)});
  }

  std::vector<Move> take() { return std::move(moves_); }

 private:
  int size_;
  Ko ko_;
  std::vector<Code> codes_;
  std::vector<Move> moves_;
};

MoveKind kind_of_clip(const Component& a, const Component& b, const Component& star,
                      CornerRule rule) {
  const bool grows_corner = rule == CornerRule::grow && (a.is_corner() || b.is_corner());
  return !star.is_corner() || grows_corner ? MoveKind::clip : MoveKind::forgotten_clip;
}

}  // namespace

std::vector<Move> erasures(const Diagram& diagram) {
  MoveList moves(diagram);
  const std::vector<Component>& components = diagram.components();
  for (std::size_t k = 0; k < components.size(); ++k) {
    for (std::size_t arrow = 0; arrow < components[k].far_ends.size(); ++arrow) {
      std::vector<Component> rest = components;
      std::vector<Cell>& far_ends = rest[k].far_ends;
      far_ends.erase(far_ends.begin() + std::ptrdiff_t(arrow));
      if (far_ends.empty()) rest.erase(rest.begin() + std::ptrdiff_t(k));
      moves.add(MoveKind::erase, std::move(rest));
    }
  }
  return moves.take();
}

std::vector<Move> clips(const Diagram& diagram, CornerRule rule) {
  const std::vector<Component>& components = diagram.components();
  std::vector<std::vector<Component>> written;
  written.reserve(components.size());
  for (const Component& component : components)
    written.push_back(writings(component, diagram.ko()));

  MoveList moves(diagram);
  const auto try_clip = [&](std::size_t i, const Component& a, std::size_t j, const Component& b) {
    if (a.centre != b.centre || a.chirality != b.chirality) return;
    std::vector<Component> clipped = components;
    clipped[i] = a;
    clipped[i].far_ends.insert(clipped[i].far_ends.end(), b.far_ends.begin(), b.far_ends.end());
    const MoveKind kind = kind_of_clip(a, b, clipped[i], rule);
    clipped.erase(clipped.begin() + std::ptrdiff_t(j));
    moves.add(kind, std::move(clipped));
  };
  for (std::size_t i = 0; i < components.size(); ++i) {
    for (std::size_t j = i + 1; j < components.size(); ++j) {
      // Every second writing is a transpose, and it is enough to transpose one of the two.
      for (std::size_t way = 0; way < written[i].size(); way += 2) {
        for (const Component& b : written[j]) try_clip(i, written[i][way], j, b);
      }
    }
  }
  return moves.take();
}

std::vector<Move> reductions(const Diagram& diagram, CornerRule rule) {
  std::vector<Move> moves = erasures(diagram);
  for (Move& move : clips(diagram, rule)) {
    if (move.kind == MoveKind::clip) moves.push_back(std::move(move));
  }
  return moves;
}

}  // namespace krajewski
