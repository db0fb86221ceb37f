#include "engine/search/plan.hpp"

#include "canon/classes/colouring.hpp"
#include "engine/run/threads.hpp"
#include "engine/search/nodes/candidates.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <limits>

namespace krajewski::search {
namespace {

/// A plan of this size is never refused: it counts as part of the program.
constexpr std::size_t negligible_bytes = 1 << 20;

/// An early root takes diagrams from the later ones, so first come those that most diagrams hold,
/// which touch the most indices, and among them those with few candidates of their own.
std::int64_t root_key(const Partial& root) {
  const int touched = count_bits(touched_indices(root.flat()));
  if (root.ko == Ko::six) return -touched;
  const PieceList pieces = all_pieces(root);
  std::vector<std::uint8_t> regular(pieces.size() + PieceList::padding);
  Elimination elimination;
  if (elimination.run(root) <= 2) {
    Presence present{};
    std::fill_n(present.begin(), root.components, 0xFF);
    elimination.mark_regular(pieces, present, 1, regular.data());
  }
  constexpr int candidates_per_index = 50;
  return std::count(regular.begin(), regular.begin() + pieces.size(), 0) -
         candidates_per_index * touched;
}

/// Nodes below this level are opened by the plan. In KO-dimension 6 the roots are many and small.
int task_level(const Search& search) {
  if (search.ko == Ko::six) return 0;
  return search.size <= 8 ? (search.size + 1) / 2 : search.size / 2 + 1;
}

/// Slices make tasks shorter and cost the plan nothing, but each opens its node again.
int slices_of(const Search& search) {
  return search.ko == Ko::zero && search.size >= 8 ? 16 : 1;
}

struct Planner {
  Planner(const Setting& setting, const Roots& roots, const RunControl& control)
      : walker(setting, roots, control, tally) {}

  Tally tally;
  Walker walker;
};

}  // namespace

// Slices divide the branches of the nodes at the task level, so those belong to the top too.
int Plan::top_levels(const Search& search) {
  return task_level(search) + (slices_of(search) > 1 ? 1 : 0);
}

Plan::Plan(const Setting& setting, RunControl& control)
    : budget_("the top of the search tree", std::max(control.memory_bytes, negligible_bytes)),
      roots_(setting.search.size, setting.search.ko, setting.max_level - 1, root_key, control),
      task_level_(task_level(setting.search)),
      slices_(slices_of(setting.search)) {
  assert(setting.top_levels == top_levels(setting.search));
  std::vector<Share> shares(roots_.count());
  tbb::enumerable_thread_specific<Planner> planners(std::cref(setting), std::cref(roots_),
                                                    std::cref(control));
  parallel_for(roots_.count(), [&](RootId root) {
    if (roots_.level(root) >= task_level_) return shares[root].ends.push_back({root, End::root});
    Walker& walker = planners.local().walker;
    split(walker.open_root(root), walker, shares[root]);
  });
  for (Share& share : shares) {
    for (End end : share.ends) {
      if (end.branch != End::root) end.node += std::uint32_t(nodes_.size());
      ends_.push_back(end);
    }
    std::ranges::move(share.nodes, std::back_inserter(nodes_));
  }
  constexpr std::size_t most_tasks = std::numeric_limits<TaskId>::max();
  while (slices_ > 1 && tasks() > most_tasks) slices_ /= 2;
  if (tasks() > most_tasks) throw RunError("this search has too many tasks to number them");
  if (!ends_.empty()) last_early_root_ = root_of(ends_[ends_.size() / 8]);
  shuffle();
  if (control.profile == nullptr) return;
  for (const Planner& planner : planners) planner.tally.report(*control.profile);
}

void Plan::split(Node node, Walker& walker, Share& share) const {
  const bool has_ends = node.partial.level + 1 >= task_level_;
  for (int branch = 0; !has_ends && branch < std::ssize(node.branches); ++branch) {
    if (const Node* child = walker.open_child(node, branch)) split(*child, walker, share);
  }
  const auto number = std::uint32_t(share.nodes.size());
  const std::size_t before = share.ends.size();
  for (int branch = 0; has_ends && branch < std::ssize(node.branches); ++branch) {
    share.ends.push_back({number, branch});
  }
  if (!node.finds.empty()) share.ends.push_back({number, End::finds});
  if (share.ends.size() == before) return;
  // Nodes and ends are held in a share and in the plan, in vectors that may be half empty.
  budget_.add(node.heap_bytes() + 4 * (sizeof(Node) + (share.ends.size() - before) * sizeof(End)));
  share.nodes.push_back(std::move(node));
}

// std::shuffle differs between standard libraries, and parts may run on different machines.
void Plan::shuffle() {
  for (std::size_t k = 1; k < ends_.size(); ++k) {
    std::swap(ends_[k], ends_[(scramble(k) >> 16) % (k + 1)]);
  }
}

// The longest tasks lie under the first roots, which `root_order` prunes least. Each task that
// starts early is one more line in a checkpoint, hence the limit.
std::vector<TaskId> Plan::long_tasks() const {
  constexpr std::size_t longest_tail = 1 << 18;
  std::vector<TaskId> found;
  for (std::size_t task = tasks() - std::min(tasks() / 8, longest_tail); task < tasks(); ++task) {
    if (root_of(ends_[task % ends_.size()]) <= last_early_root_) found.push_back(TaskId(task));
  }
  return found;
}

void Plan::run(TaskId task, Walker& walker, const Walker::Sink& sink) const {
  const auto [round, end] = std::pair(task / ends_.size(), task % ends_.size());
  const Walker::Slice slice{int((round + end) % slices_), slices_};
  const auto [node, branch] = ends_[end];
  if (branch == End::root) return walker.walk_root(node, sink);
  if (branch != End::finds) return walker.walk_branch(nodes_[node], branch, slice, sink);
  if (slice.number == 0) walker.walk_finds(nodes_[node], sink);
}

}  // namespace krajewski::search
