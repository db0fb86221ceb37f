#include "engine/nets/clip_net_labeller.hpp"

#include <krajewski/rules.hpp>

#include "engine/nets/main_net.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <random>

namespace krajewski {
namespace {

struct Family {
  Flat parent;
  std::vector<ClipNetLabeller::Child> children;
};

/// The children are passed off as rigid, so their clippings count apart, whatever their symmetry.
Family random_family(std::mt19937_64& random, int size, Ko ko, int level) {
  const std::vector<FlatArrow> arrows = single_arrows(size, ko);
  Family family{Flat(size, ko), {}};
  Flat& parent = family.parent;
  const auto allowed_arrow = [&] {
    for (;;) {
      const bool copy = parent.level > 0 && random() % 4 == 0;
      const FlatArrow arrow =
          copy ? parent.slots[random() % parent.level] : arrows[random() % arrows.size()];
      if (std::ranges::count(parent.arrows(), opposite(arrow)) == 0) return arrow;
    }
  };
  while (parent.level + 1 < level) parent.push(allowed_arrow());
  for (int k = 0; k < 4; ++k) family.children.push_back({allowed_arrow(), true});
  return family;
}

ClipNetTally tally_of(const Family& family, const std::string& labels, NetShortcuts shortcuts,
                      const Visitor& visit) {
  const Flat& parent = family.parent;
  ClipNetLabeller labeller(
      {parent.size, parent.level + 1, parent.ko, labels}, strategies().front(), shortcuts,
      [](std::size_t /*bytes*/) {},
      [&](const Results& listed) { listed.diagrams.for_each(visit); });
  ClipNetTally tally;
  labeller.label_family(parent, family.children, tally);
  labeller.hand_over_list();
  return tally;
}

TEST(ClipNetLabeller, CountsAFamilyAsItCountsEachClipping) {
  std::mt19937_64 random(2005);
  LevelCount all;
  for (int trial = 0; trial < 3000; ++trial) {
    const int size = 2 + trial % 7;
    const Ko ko = size > 2 && trial % 3 == 0 ? Ko::six : Ko::zero;
    const Family family = random_family(random, size, ko, 1 + trial % paired_arrows);
    const ClipNetTally expected = tally_of(family, "", {.families = false}, {});
    const ClipNetTally found = tally_of(family, "", {}, {});
    EXPECT_EQ(found.count, expected.count) << unflatten(family.parent);
    EXPECT_EQ(found.by_clip_level, expected.by_clip_level) << unflatten(family.parent);
    all += found.count;
  }
  EXPECT_GT(std::min({all.i, all.r, all.zero}), 100U);
}

TEST(ClipNetLabeller, LabelsAsThePlainRulesDo) {
  std::mt19937_64 random(1998);
  std::uint64_t irreducible = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const int size = 2 + trial % 9;
    const Ko ko = size % 2 == 0 && size > 2 && trial % 4 < 2 ? Ko::six : Ko::zero;
    const Family family = random_family(random, size, ko, 1 + trial % 8);
    irreducible += tally_of(family, "ir0", {}, [](const Diagram& diagram, Label label) {
                     EXPECT_EQ(label, label_of(diagram)) << diagram;
                   }).count.i;
  }
  EXPECT_GT(irreducible, 30U);
}

}  // namespace
}  // namespace krajewski
