#include "engine/search/tree/walker.hpp"

#include "engine/search/tree/inheritance.hpp"

namespace krajewski::search {

Walker::Walker(const Setting& setting, const Roots& roots, const RunControl& control, Tally& tally)
    : setting_(setting),
      roots_(roots),
      control_(control),
      tally_(tally),
      path_(max_arrows + 1, Node(Partial(setting.search.size, setting.search.ko))),
      rooms_(max_arrows + 1),
      root_filter_(roots),
      sifter_(setting, tally),
      brancher_(setting.rules, tally) {}

const Node& Walker::open_root(RootId root) {
  tally_.start_node();
  Node node(roots_.diagram(root));
  node.root = root;
  node.may_be_symmetric = true;
  resume(node);
  const int level = node.partial.level;
  if (setting_.rules.loads) bottlenecks_.set(rooms_[level], node.partial.size);
  path_[level].candidates = all_pieces(node.partial, bottlenecks_);
  examine(level, true);
  return path_[level];
}

const Node* Walker::open_child(const Node& node, int branch) {
  const int level = node.partial.level;
  resume(node);
  for (int earlier = 0; setting_.rules.exclusion && earlier < branch; ++earlier) {
    path_[level].exclude(node, earlier);
  }
  path_[level].branches = {node.branches[branch]};
  return descend(level, 0) ? &path_[level + 1] : nullptr;
}

void Walker::walk_root(RootId root, const Sink& sink) {
  walk(open_root(root).partial.level, sink);
}

void Walker::walk_finds(const Node& node, const Sink& sink) {
  tally_.start_node();
  path_[node.partial.level].partial = node.partial;
  path_[node.partial.level].finds = node.finds;
  deliver(node.partial.level, sink);
}

void Walker::walk_branch(const Node& node, int branch, Slice slice, const Sink& sink) {
  if (open_child(node, branch) != nullptr) walk(node.partial.level + 1, sink, slice);
}

void Walker::resume(const Node& node) {
  const Partial& partial = node.partial;
  Node& copy = path_[partial.level];
  copy.partial = partial;
  copy.root = node.root;
  copy.pending = node.pending;
  copy.may_be_symmetric = node.may_be_symmetric;
  copy.candidates = node.candidates;
  if (setting_.rules.loads) rooms_[partial.level].set(partial, node.pending);
  if (setting_.rules.root_order) root_filter_.start(partial, node.root);
}

bool Walker::descend(int level, int branch) {
  tally_.start_node();
  const Node& parent = path_[level];
  Node& child = path_[level + 1];
  const auto [candidate, kind] = parent.branches[branch];
  Piece piece = parent.candidates[candidate];
  if (kind == Piece::star_at_far) piece = piece.flipped();
  child.pending = kind != Branch::whole;
  if (child.pending) piece.tag &= ~Piece::star_at_far;
  if (setting_.rules.root_order && !is_near_root(parent) &&
      root_filter_.completes_earlier(parent.partial, piece)) {
    tally_.add(level, Count::pruned_by_root_order);
    tally_.lap(level, Phase::root_order);
    return false;
  }
  child.partial = parent.partial;
  child.partial.add(piece);
  if (setting_.rules.loads &&
      !rooms_[level + 1].set_from(rooms_[level], parent.partial, parent.pending, child.partial,
                                  child.pending)) {
    tally_.add(level, Count::pruned_by_loads);
    tally_.lap(level, Phase::inherit);
    return false;
  }
  child.root = parent.root;
  child.may_be_symmetric = parent.may_be_symmetric;
  if (setting_.rules.loads) bottlenecks_.set(rooms_[level + 1], child.partial.size);
  tally_.add(level + 1, Count::pruned_by_loads,
             inherit(parent.candidates, child.partial, bottlenecks_, child.candidates));
  examine(level + 1, false);
  return true;
}

// Far from the root few candidates complete an earlier one, so only branches and finds are asked.
bool Walker::is_near_root(const Node& node) const {
  return node.partial.level <= roots_.level(node.root) + 2;
}

void Walker::examine(int level, bool is_root) {
  control_.throw_if_cancelled();
  Node& node = path_[level];
  const PruningRules& rules = setting_.rules;
  if (setting_.search.orientable) keep_orientable(node.partial, node.candidates);
  tally_.add(level, Count::nodes);
  tally_.add(level, Count::candidates, node.candidates.size());
  tally_.lap(level, Phase::inherit);

  sifter_.sift(node);
  if (level + 1 >= setting_.max_level) node.candidates.clear();
  tally_.lap(level, Phase::sieve);

  const bool filters_list = rules.root_order && is_near_root(node);
  if (filters_list) {
    if (!is_root) root_filter_.descend(node.partial);
    tally_.add(level, Count::pruned_by_root_order,
               root_filter_.drop_earlier(node.partial, !is_root, node.candidates));
    tally_.lap(level, Phase::root_order);
  }

  // Most nodes are dead, and need neither of the later steps.
  brancher_.choose(node, sifter_.elimination());
  if (node.is_live() && rules.clips && sifter_.drop_clipped(node)) {
    brancher_.choose(node, sifter_.elimination());
  }
  brancher_.settle(node);
  tally_.lap(level, Phase::branch);

  if (rules.root_order && node.is_live()) {
    if (!filters_list) root_filter_.descend(node.partial);
    tally_.add(level, Count::pruned_by_root_order, node.finds.drop_if([&](Piece piece, int) {
      return root_filter_.completes_earlier(node.partial, piece);
    }));
    tally_.lap(level, Phase::root_order);
  }
}

void Walker::deliver(int level, const Sink& sink) {
  Node& node = path_[level];
  if (node.finds.empty()) return;
  sifter_.judge(node);
  tally_.lap(level + 1, Phase::judge);
  for (const Piece piece : node.finds) sink(node.partial.with(piece));
  tally_.lap(level + 1, Phase::collect);
}

void Walker::walk(int level, const Sink& sink, Slice slice) {
  if (slice.number == 0) deliver(level, sink);
  Node& node = path_[level];
  for (int branch = 0; branch < std::ssize(node.branches); ++branch) {
    const bool is_mine = slice.count == 1 || branch % slice.count == slice.number;
    if (is_mine && descend(level, branch)) walk(level + 1, sink);
    if (setting_.rules.exclusion) node.exclude(node, branch);
  }
}

}  // namespace krajewski::search
