#include "engine/search/tree/roots.hpp"

#include "canon/classes/normal_form.hpp"
#include "engine/run/memory.hpp"
#include "engine/search/algebra/elimination.hpp"
#include "engine/search/nodes/candidates.hpp"
#include "engine/search/nodes/symmetry.hpp"

#include <tbb/parallel_for.h>

#include <map>

namespace krajewski::search {
namespace {

/// First `before`, then `after`, on the indices of the body.
Relabelling composed(const Relabelling& before, const Relabelling& after, int size) {
  Relabelling result{before.image, before.reverse != after.reverse};
  for (int k = 0; k < size; ++k) result.image[k] = after.image[before.image[k]];
  return result;
}

Relabelling inverted(const Relabelling& relabelling) {
  Relabelling result{{}, relabelling.reverse};
  for (int k = 0; k < max_body; ++k) result.image[relabelling.image[k]] = std::uint8_t(k);
  return result;
}

}  // namespace

/// A perfect class that one orbit of pieces makes of a root.
struct Roots::Discovery {
  Code code;
  std::vector<int> slots;
};

Roots::Roots(int size, Ko ko, int max_level, const Key& key, RunControl& control)
    : size_(size), ko_(ko), top_level_(std::min((size - 1) / 2, max_level)), diagrams_{Code{}} {
  RootId first = 0;
  std::size_t bytes = 0;
  for (int level = 0; level < top_level_; ++level) {
    const std::size_t entry = sizeof(RootId) + (level + 1 < top_level_ ? sizeof(Relabelling) : 0);
    bytes += entry * slots() * (count() - first);
    if (bytes > control.memory_bytes) {
      throw TooLittleMemory("the table of roots", control.memory_bytes, bytes);
    }
    const RootId next = count();
    add_level(first, control);
    first = next;
  }
  sort(key, control);
}

Placement Roots::placed_after(const Placement& placement, const Partial& partial, ArrowSet erasure,
                              Piece piece) const {
  const int slot = slot_of(placement.relabelling, partial, erasure, piece);
  const Successors& successors = table_[placement.root];
  if (slot < 0 || successors.targets[slot] == no_root) return {no_root, {}};
  return {successors.targets[slot],
          composed(placement.relabelling, successors.relabellings[slot], size_)};
}

// One elimination and one normal form serve a whole orbit of pieces.
std::vector<Roots::Discovery> Roots::discover(RootId root) {
  const Partial partial = diagram(root);
  const Symmetry symmetry(partial);
  Successors& successors = table_[root];
  successors.targets.assign(slots(), no_root);
  if (partial.level + 1 < top_level_) successors.relabellings.resize(slots());

  const Relabelling identity = Relabelling::identity();
  std::vector<bool> seen(slots());
  const auto is_new = [&](Piece piece) {
    const int slot = slot_of(identity, partial, partial.all(), piece);
    if (slot < 0 || seen[slot]) return false;
    seen[slot] = true;
    return true;
  };
  Elimination elimination;
  std::vector<Discovery> found;
  std::vector<std::pair<Piece, Relabelling>> orbit;
  for (const Piece piece : all_pieces(partial)) {
    if (!is_new(piece)) continue;
    const Partial larger = partial.with(piece);
    const int corank = size_ - 2 * larger.level;
    if (rank_bound(larger, larger.all()) < 2 * larger.level) continue;
    if (elimination.run(larger) != corank) continue;
    const NormalForm form = find_normal_form(larger.flat());
    found.push_back({form.code, {}});
    orbit = {{piece, form.relabelling}};
    for (std::size_t k = 0; k < orbit.size(); ++k) {
      const auto [member, relabelling] = orbit[k];
      const int slot = slot_of(identity, partial, partial.all(), member);
      found.back().slots.push_back(slot);
      if (!successors.relabellings.empty()) successors.relabellings[slot] = relabelling;
      for (const Automorphism& automorphism : symmetry.generators()) {
        const Piece image = symmetry.image(automorphism, member);
        if (!is_new(image)) continue;
        orbit.emplace_back(image, composed(inverted(automorphism.relabelling), relabelling, size_));
      }
    }
  }
  return found;
}

void Roots::add_level(RootId first, RunControl& control) {
  constexpr RootId batch = 256;
  const RootId end = count();
  table_.resize(end);
  std::map<Code, RootId> known;
  for (; first < end; first += batch) {
    std::vector<std::vector<Discovery>> found(std::min(batch, end - first));
    tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t k) {
      control.throw_if_cancelled();
      found[k] = discover(RootId(first + k));
    });
    for (std::size_t k = 0; k < found.size(); ++k) {
      for (const Discovery& discovery : found[k]) {
        const auto [entry, is_new] = known.try_emplace(discovery.code, count());
        if (is_new) diagrams_.push_back(discovery.code);
        for (const int slot : discovery.slots) table_[first + k].targets[slot] = entry->second;
      }
    }
  }
}

void Roots::sort(const Key& key, RunControl& control) {
  std::vector<std::tuple<int, std::int64_t, RootId>> order(count());
  tbb::parallel_for(RootId{0}, count(), [&](RootId root) {
    control.throw_if_cancelled();
    order[root] = {-diagrams_[root].level, key(diagram(root)), root};
  });
  std::ranges::sort(order);

  table_.resize(count());
  std::vector<RootId> place(count());
  std::vector<Code> diagrams;
  std::vector<Successors> table;
  for (const auto& [minus_level, root_key, root] : order) {
    place[root] = RootId(diagrams.size());
    diagrams.push_back(diagrams_[root]);
    table.push_back(std::move(table_[root]));
  }
  for (Successors& successors : table) {
    for (RootId& target : successors.targets) target = target == no_root ? no_root : place[target];
  }
  diagrams_ = std::move(diagrams);
  table_ = std::move(table);
}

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

bool RootFilter::completes_earlier(const Partial& partial, Piece piece, int tested) const {
  assert(tested <= partial.level);
  return std::any_of(erasures_.data() + (tested > 0 ? within_[tested] : 0),
                     erasures_.data() + within_[partial.level], [&](const Erasure& erasure) {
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
