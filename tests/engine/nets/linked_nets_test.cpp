#include "engine/nets/linked_nets.hpp"

#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

namespace krajewski {
namespace {

constexpr std::size_t plenty = 100'000;

void expect_links_both_ways(const std::vector<NetNode>& net) {
  for (std::size_t from = 0; from < net.size(); ++from) {
    for (const NetLink link : net[from].successors) {
      const auto back = [&](NetLink other) {
        return other.to == from && other.forgotten == link.forgotten;
      };
      EXPECT_EQ(std::ranges::count_if(net[link.to].predecessors, back), 1);
    }
  }
}

TEST(PaperFigures, MainNetOfTwoByTwo) {
  const std::vector<NetNode> net = linked_nets({2, 4}, plenty).main_net;
  std::vector<int> classes(4);
  for (const NetNode& node : net) {
    ++classes[node.diagram.level() - 1];
    EXPECT_EQ(node.predecessors.empty(), node.diagram.level() == 1);
    for (const NetLink link : node.successors) {
      EXPECT_EQ(net[link.to].diagram.level(), node.diagram.level() + 1);
    }
  }
  EXPECT_EQ(classes, (std::vector{1, 3, 3, 5}));
  expect_links_both_ways(net);
}

TEST(LinkedNets, ForgetTheLinkToACorner) {
  const ClipNet net = linked_clip_net(parse_diagram("3: (1,2)<(1,1)(1,1)"), plenty);
  ASSERT_EQ(net.size(), 4U);
  ASSERT_EQ(net.front().successors.size(), 3U);
  for (const NetLink link : net.front().successors) {
    EXPECT_EQ(link.forgotten, net[link.to].diagram.components().front().is_corner());
  }
}

TEST(LinkedNets, HoldTheClassesAndLabelsOfTheFastNets) {
  for (const Nets& nets : {Nets{3, 4}, Nets{4, 4, Ko::six}}) {
    std::multimap<std::string, Label> linked;
    for (const ClipNet& net : linked_nets(nets, plenty).clip_nets) {
      expect_links_both_ways(net);
      for (const NetNode& node : net) linked.emplace(to_string(node.diagram), node.label);
    }
    std::multimap<std::string, Label> fast;
    visit(nets, [&](const Diagram& each, Label label) { fast.emplace(to_string(each), label); });
    EXPECT_EQ(linked, fast);
  }
}

TEST(LinkedNets, KeepTheirLimit) {
  EXPECT_NO_THROW(linked_nets({2, 2}, 8));
  EXPECT_THROW(linked_nets({2, 2}, 7), RunError);
  EXPECT_THROW(linked_nets({5, 8}, 1000), RunError);
}

}  // namespace
}  // namespace krajewski
