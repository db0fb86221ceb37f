#include "engine/search/tree/walker.hpp"

#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

bool offers_arrow(const Node& node, Piece arrow) {
  return std::ranges::any_of(node.candidates, [&](Piece piece) {
    return piece.is_single() && piece.row == arrow.row && piece.near == arrow.near &&
           piece.far == arrow.far;
  });
}

// No list shows this rule at work, but a diagram may hold an arrow twice.
TEST(Walker, APieceStaysInItsOwnBranchAndLeavesTheLaterOnes) {
  const Setting setting{
      {7}, {.root_order = false, .clips = false, .loads = false, .signed_loads = false}, 14};
  RunControl control({});
  const Roots roots(
      7, Ko::zero, 1, [](const Partial&) { return 0; }, control);
  Tally tally;
  Walker walker(setting, roots, control, tally);
  // Three arrows leave a 7x7 matrix singular, so no test of rank can drop a candidate here.
  const Node root = walker.open_root(0);
  ASSERT_EQ(root.partial.level, 1);
  const int last = int(root.branches.size()) - 1;
  int checked = 0;
  for (int branch = 0; branch < last; ++branch) {
    const Piece piece = root.candidates[root.branches[branch].candidate];
    if (!piece.is_single() || root.branches[branch].kind != Branch::whole) continue;
    EXPECT_TRUE(offers_arrow(*walker.open_child(root, branch), piece));
    EXPECT_FALSE(offers_arrow(*walker.open_child(root, branch + 1), piece));
    ++checked;
  }
  EXPECT_GT(checked, 2);
}

TEST(Walker, TheSlicesOfABranchFindWhatTheWholeDoes) {
  const Setting setting{{6}, {}, 12};
  RunControl control({});
  const Roots roots(
      6, Ko::zero, 11, [](const Partial&) { return 0; }, control);
  Tally tally;
  Walker walker(setting, roots, control, tally);
  const Node root = walker.open_root(0);
  const auto found_in = [&](int slices) {
    std::multiset<std::string> found;
    for (int task = 0; task < slices * std::ssize(root.branches); ++task) {
      walker.walk_branch(root, task / slices, {task % slices, slices}, [&](const Partial& diagram) {
        found.insert(to_string(diagram_of(diagram)));
      });
    }
    return found;
  };
  EXPECT_GT(found_in(1).size(), 50);
  EXPECT_EQ(found_in(8), found_in(1));
}

TEST(Node, AFinishedStarBranchExcludesOnlyThatStar) {
  Node node(Partial(3, Ko::zero));
  node.candidates = all_single_arrows(3, Ko::zero);
  const Piece before = node.candidates[4];
  node.branches = {{4, Piece::star_at_far}};
  node.exclude(node, 0);
  EXPECT_TRUE(offers_arrow(node, before));
  EXPECT_EQ(node.candidates[4].tag & Piece::stars, Piece::star_at_near);
}

}  // namespace
}  // namespace krajewski::search
