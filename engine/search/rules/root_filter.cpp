#include "engine/search/rules/root_filter.hpp"

namespace krajewski::search {

void RootFilter::start(const Partial& partial, RootId root) {
  root_ = root;
  root_level_ = roots_.level(root);
  erasures_.clear();
  if (roots_.top_level() > 0) erasures_.push_back({0, 0, roots_.of_empty()});
  within_[0] = erasures_.size();
  for (int arrow = 0; arrow < partial.level; ++arrow) place_arrow(partial, arrow);
}

void RootFilter::place_arrow(const Partial& partial, int arrow) {
  const std::size_t before = within_[arrow];
  erasures_.resize(before);
  for (std::size_t k = 0; k < before; ++k) {
    const Erasure& smaller = erasures_[k];
    if (smaller.level + 1 == roots_.top_level()) continue;
    const Placement placement =
        roots_.placed_after(smaller.placement, partial, smaller.kept, partial.arrows[arrow]);
    if (placement.root == no_root) continue;
    erasures_.push_back({smaller.kept | ArrowSet{1} << arrow, smaller.level + 1, placement});
  }
  within_[arrow + 1] = erasures_.size();
}

bool RootFilter::completes_earlier(const Partial& partial, Piece piece) const {
  return std::any_of(erasures_.data(), erasures_.data() + within_[partial.level],
                     [&](const Erasure& erasure) {
                       return erasure.level + 1 >= root_level_ &&
                              roots_.after(erasure.placement, partial, erasure.kept, piece) < root_;
                     });
}

int RootFilter::drop_earlier(const Partial& partial, bool only_newest, PieceList& list) const {
  int dropped = 0;
  for (std::size_t k = only_newest ? within_[partial.level - 1] : 0; k < erasures_.size(); ++k) {
    const Erasure& erasure = erasures_[k];
    if (erasure.level + 1 < root_level_) continue;
    dropped += list.drop_if([&](Piece piece, int) {
      return roots_.after(erasure.placement, partial, erasure.kept, piece) < root_;
    });
  }
  return dropped;
}

}  // namespace krajewski::search
