#include "engine/search/rules/room.hpp"

#include <krajewski/search.hpp>

#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

/// The definition in docs/completeness.md.
int plain_room(const Diagram& diagram, unsigned set) {
  const auto hits = [&](Cell cell) {
    return int(set >> (cell.row - 1) & 1) + int(set >> (cell.column - 1) & 1);
  };
  int room = (diagram.ko() == Ko::six ? 1 : 2) * std::popcount(set);
  for (const Component& component : diagram.components()) {
    int sum = 0;
    int least = 2;
    for (const Cell far_end : component.far_ends) {
      sum += hits(far_end);
      least = std::min(least, hits(far_end));
    }
    room -= std::max(sum - least, std::min(sum, hits(component.centre)));
  }
  return room;
}

TEST(Room, FollowsTheDefinition) {
  for_random_partials(200, [](const Partial& partial, std::mt19937_64& random) {
    Room room;
    room.set(partial, false);
    const Diagram diagram = diagram_of(partial);
    for (int k = 0; k < 50; ++k) {
      const auto set = unsigned(random() % (1U << partial.size));
      ASSERT_EQ(room.data()[set], plain_room(diagram, set));
    }
  });
}

TEST(Room, GrowsArrowByArrowAndForeseesSingleArrows) {
  int refused = 0;
  for_random_partials(200, [&](const Partial& whole, auto&) {
    Partial partial(whole.size, whole.ko);
    Room room;
    room.set(partial, false);
    for (int k = 0; k < whole.level && !room.is_overloaded(); ++k) {
      Piece piece = whole.arrows[k];
      if (piece.component() == partial.components) piece.tag |= Piece::single;
      const Partial larger = partial.with(piece);
      Room grown;
      const bool fits = grown.set_from(room, partial, false, larger, false);
      Bottlenecks bottlenecks;
      bottlenecks.set(room, whole.size);
      if (piece.is_single()) {
        EXPECT_EQ(bottlenecks.view().admits(1U << piece.row, 1U << piece.near | 1U << piece.far),
                  fits);
        EXPECT_EQ(bottlenecks.view().admits(1U << piece.row, 1U << piece.far),
                  Room().set_from(room, partial, false, larger, true));
        refused += fits ? 0 : 1;
      }
      room.set(larger, false);
      EXPECT_TRUE(std::equal(room.data(), room.data() + (1 << whole.size), grown.data()));
      partial = larger;
    }
  });
  EXPECT_GT(refused, 20);
}

TEST(Room, NoStoredIrreducibleDiagramIsOverloaded) {
  for (const Search& body : {Search{3}, Search{4}, Search{5}, Search{6, Ko::six}}) {
    for (const Diagram& diagram : testing_support::expected_irreducibles(body.size, body.ko)) {
      Room room;
      room.set(Partial(flatten(diagram)), false);
      EXPECT_FALSE(room.is_overloaded()) << diagram;
    }
  }
}

}  // namespace
}  // namespace krajewski::search
