#include "engine/search/tree/walker.hpp"

#include "engine/search/nodes/candidates.hpp"

namespace krajewski::search {

Walker::Walker(const Setting& setting, const Roots& roots, const RunControl& control, Tally& tally)
    : setting_(setting),
      roots_(roots),
      control_(control),
      tally_(tally),
      path_(max_arrows + 1, Node(Partial(setting.search.size, setting.search.ko))),
      slacks_(max_arrows + 1),
      signed_slacks_(max_arrows + 1),
      root_filter_(roots),
      sieve_(setting, tally),
      brancher_(setting, tally) {}

const Node& Walker::open_root(RootId root) {
  tally_.start_node();
  Node node(roots_.diagram(root));
  node.root = root;
  node.may_be_symmetric = true;
  resume(node);
  const int level = node.partial.level;
  set_tight_sets(node);
  path_[level].candidates = all_pieces(node.partial, tight_sets_);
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
  if (setting_.rules.loads) {
    slacks_[partial.level].set(SignedSets::all_plain(partial.size), partial, node.pending);
  }
  if (uses_signed_loads(partial.level)) start_signed_loads(node);
  if (setting_.rules.root_order) root_filter_.start(partial, node.root);
}

// In KO-dimension 6 the bodies are too large for the table, and the subtrees too small.
bool Walker::uses_signed_loads(int level) const {
  return setting_.rules.signed_loads && setting_.search.ko == Ko::zero && !is_top(level);
}

void Walker::start_signed_loads(const Node& node) {
  signed_sets_.set_for(node.partial);
  signed_slacks_[node.partial.level].set(signed_sets_, node.partial, node.pending);
}

// The top of the tree tests a second arrow only when it branches on it.
void Walker::set_tight_sets(const Node& node) {
  if (!setting_.rules.loads) return;
  const Partial& partial = node.partial;
  const int components = is_top(partial.level) ? 0 : partial.components - int(node.pending);
  tight_sets_.set(slacks_[partial.level], partial, components);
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
  assert(!parent.pending || piece.component() == parent.partial.newest().component());
  child.partial = parent.partial;
  child.partial.add(piece);
  assert(child.partial.weight <= weight_bound(child.partial.size, child.partial.ko));
  const bool is_pending = parent.pending || child.pending;
  if (setting_.rules.loads &&
      !slacks_[level + 1].fits_after(slacks_[level], child.partial, is_pending)) {
    tally_.add(level, Count::pruned_by_loads);
    tally_.lap(level, Phase::inherit);
    return false;
  }
  if (setting_.rules.root_order && !is_near_root(parent) && completes_earlier_root(parent, piece)) {
    tally_.add(level, Count::pruned_by_root_order);
    tally_.lap(level, Phase::root_order);
    return false;
  }
  if (uses_signed_loads(level)) {
    signed_slacks_[level + 1].set_from(signed_slacks_[level], child.partial, is_pending);
  } else if (uses_signed_loads(level + 1)) {
    start_signed_loads(child);
  }
  child.root = parent.root;
  child.may_be_symmetric = parent.may_be_symmetric;
  set_tight_sets(child);
  tally_.add(level + 1, Count::pruned_by_loads,
             inherit(parent.candidates, child.partial, tight_sets_, child.candidates));
  examine(level + 1, false);
  return true;
}

// Far from the root few candidates complete an earlier one, so only branches and finds are asked.
bool Walker::is_near_root(const Node& node) const {
  return node.partial.level <= roots_.level(node.root) + near_levels;
}

// The lists near the root have been tested with the erasures of their nodes.
bool Walker::completes_earlier_root(const Node& node, Piece piece) const {
  const int level = node.partial.level;
  const int root_level = roots_.level(node.root);
  const bool tests_all = is_top(level) || level == root_level;
  const int tested = tests_all ? 0 : std::min(level - 1, root_level + near_levels);
  return root_filter_.completes_earlier(node.partial, piece, tested);
}

void Walker::examine(int level, bool is_root) {
  control_.throw_if_cancelled();
  Node& node = path_[level];
  const PruningRules& rules = setting_.rules;
  if (setting_.search.orientable) keep_orientable(node.partial, node.candidates);
  tally_.add(level, Count::nodes);
  tally_.add(level, Count::candidates, node.candidates.size());
  tally_.lap(level, Phase::inherit);

  overloaded_.clear();
  if (uses_signed_loads(level)) signed_slacks_[level].find_overloaded(overloaded_);
  // This costs far less than the eliminations, so it comes first.
  const bool is_dead = brancher_.is_beyond_relief(node, overloaded_);
  tally_.lap(level, Phase::branch);
  if (is_dead) {
    node.finds.clear();
    node.branches.clear();
    tally_.add(level, Count::pruned_by_signed_loads, node.candidates.size());
    return tally_.add(level, Count::dead_nodes);
  }

  sieve_.run(node);
  if (level + 1 >= setting_.max_level) node.candidates.clear();
  tally_.lap(level, Phase::sieve);

  const bool filters_list = rules.root_order && is_near_root(node);
  if (filters_list) {
    if (!is_root) root_filter_.descend(node.partial);
    tally_.add(level, Count::pruned_by_root_order,
               root_filter_.drop_earlier(node.partial, !is_root, node.candidates));
    tally_.lap(level, Phase::root_order);
  }

  choose_branches(node);
  tally_.lap(level, Phase::branch);

  if (rules.root_order && node.is_live()) {
    if (!filters_list) root_filter_.descend(node.partial);
    tally_.add(level, Count::pruned_by_root_order, node.finds.drop_if([&](Piece piece, int) {
      return completes_earlier_root(node, piece);
    }));
    tally_.lap(level, Phase::root_order);
  }
}

void Walker::choose_branches(Node& node) {
  const auto choose = [&] { brancher_.choose(node, sieve_.elimination(), overloaded_); };
  const auto drop_clipped = [&] { return setting_.rules.clips && sieve_.drop_clipped(node); };
  if (is_top(node.partial.level)) {
    // The slower order, which division 1 is defined by.
    choose();
    if (node.is_live() && drop_clipped()) choose();
  } else {
    drop_clipped();
    choose();
  }
  brancher_.settle(node);
}

void Walker::deliver(int level, const Sink& sink) {
  Node& node = path_[level];
  if (node.finds.empty()) return;
  sieve_.judge(node);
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
