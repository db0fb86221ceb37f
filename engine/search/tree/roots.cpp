#include "engine/search/tree/roots.hpp"

#include "canon/classes/normal_form.hpp"
#include "engine/run/memory.hpp"
#include "engine/run/threads.hpp"
#include "engine/search/algebra/elimination.hpp"
#include "engine/search/nodes/candidates.hpp"
#include "engine/search/nodes/symmetry.hpp"

#include <map>

namespace krajewski::search {
namespace {

/// First `before`, then `after`, on the indices of the body.
void compose(const Relabelling& before, const Relabelling& after, int size, Relabelling& result) {
  for (int k = 0; k < size; ++k) result.image[k] = after.image[before.image[k]];
  result.reverse = before.reverse != after.reverse;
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

void Roots::place_after(const Placement& placement, const Partial& partial, ArrowSet erasure,
                        Piece piece, Placement& result) const {
  const int slot = slot_of(placement.relabelling, partial, erasure, piece);
  const Successors& successors = table_[placement.root];
  result.root = slot < 0 ? no_root : successors.targets[slot];
  if (slot < 0) return;
  compose(placement.relabelling, successors.relabellings[slot], size_, result.relabelling);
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
        orbit.emplace_back(image, relabelling);
        compose(inverted(automorphism.relabelling), relabelling, size_, orbit.back().second);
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
    parallel_for(found.size(), [&](std::size_t k) {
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
  parallel_for(count(), [&](RootId root) {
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

RootFilter::RootFilter(const Roots& roots) : roots_(roots), levels_(roots.top_level()) {
  if (levels_.empty()) return;
  levels_[0].erasures = {{0, roots.of_empty()}};
  levels_[0].within.fill(1);
}

void RootFilter::start(const Partial& partial, RootId root) {
  root_ = root;
  root_level_ = roots_.level(root);
  for (int arrow = 0; arrow < partial.level; ++arrow) place_arrow(partial, arrow);
}

void RootFilter::place_arrow(const Partial& partial, int arrow) {
  const Piece piece = partial.arrows[arrow];
  for (std::size_t level = 1; level < levels_.size(); ++level) {
    const auto smaller = levels_[level - 1].between(0, arrow);
    auto& [erasures, within] = levels_[level];
    std::size_t count = within[arrow];
    if (erasures.size() < count + smaller.size()) erasures.resize(count + smaller.size());
    for (const auto& [kept, placement] : smaller) {
      Erasure& larger = erasures[count];
      larger.kept = kept | ArrowSet{1} << arrow;
      roots_.place_after(placement, partial, kept, piece, larger.placement);
      count += std::size_t(larger.placement.root != no_root);
    }
    within[arrow + 1] = count;
  }
}

bool RootFilter::completes_earlier(const Partial& partial, Piece piece, int tested) const {
  assert(tested <= partial.level);
  for (const Level& level : high_levels()) {
    for (const auto& [kept, placement] : level.between(tested, partial.level)) {
      if (roots_.after(placement, partial, kept, piece) < root_) return true;
    }
  }
  return false;
}

int RootFilter::drop_earlier(const Partial& partial, bool only_newest, PieceList& list) const {
  int dropped = 0;
  for (const Level& level : high_levels()) {
    for (const Erasure& erasure :
         level.between(only_newest ? partial.level - 1 : 0, partial.level)) {
      dropped += list.drop_if([&](Piece piece, int) {
        return roots_.after(erasure.placement, partial, erasure.kept, piece) < root_;
      });
    }
  }
  return dropped;
}

}  // namespace krajewski::search
