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
  node.candidates = all_pieces(node.partial);
  resume(node);
  examine(node.partial.level, true);
  return path_[node.partial.level];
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

void Walker::walk_branch(const Node& node, int branch, const Sink& sink) {
  if (open_child(node, branch) != nullptr) walk(node.partial.level + 1, sink);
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
  inherit(parent.candidates, child.partial, child.candidates);
  examine(level + 1, false);
  return true;
}

void Walker::examine(int level, bool is_root) {
  control_.throw_if_cancelled();
  Node& node = path_[level];
  const PruningRules& rules = setting_.rules;
  node.finds.clear();
  node.branches.clear();
  node.images.clear();
  tally_.add(level, Count::nodes);
  tally_.add(level, Count::candidates, node.candidates.size());
  if (rules.loads) {
    bottlenecks_.set(rooms_[level], node.partial.size);
    tally_.add(level, Count::pruned_by_loads, drop_crowded(bottlenecks_, node.candidates));
  }
  tally_.lap(level, Phase::inherit);

  if (!node.candidates.empty()) sifter_.sift(node);
  if (node.pending) {
    const int star = node.partial.newest().component();
    node.finds.drop_if([&](Piece piece, int) { return piece.component() != star; });
  }
  if (level + 1 >= setting_.max_level) node.candidates.clear();
  tally_.lap(level, Phase::sieve);

  if (rules.root_order && !(node.candidates.empty() && node.finds.empty())) {
    if (!is_root) root_filter_.descend(node.partial);
    for (PieceList* list : {&node.candidates, &node.finds}) {
      if (list->empty()) continue;
      tally_.add(level, Count::pruned_by_root_order,
                 root_filter_.drop_earlier(node.partial, !is_root, *list));
    }
    tally_.lap(level, Phase::root_order);
  }

  if (!node.candidates.empty()) brancher_.choose(node, sifter_.tableau());
  tally_.add(level, Count::branches, node.branches.size());
  tally_.add(level, Count::dead_nodes, node.branches.empty() ? 1 : 0);
  if (rules.exclusion && !node.branches.empty()) {
    tally_.add(level, Count::pruned_by_exclusion, node.branches.size() - 1);
  }
  tally_.lap(level, Phase::branch);
}

void Walker::deliver(int level, const Sink& sink) {
  Node& node = path_[level];
  if (node.finds.empty()) return;
  sifter_.judge(node);
  tally_.lap(level + 1, Phase::judge);
  for (const Piece piece : node.finds) sink(node.partial.with(piece));
  tally_.lap(level + 1, Phase::collect);
}

void Walker::walk(int level, const Sink& sink) {
  deliver(level, sink);
  Node& node = path_[level];
  for (int branch = 0; branch < std::ssize(node.branches); ++branch) {
    if (descend(level, branch)) walk(level + 1, sink);
    if (setting_.rules.exclusion) node.exclude(node, branch);
  }
}

}  // namespace krajewski::search
