#include "engine/search/nodes/loads.hpp"

#include <krajewski/search.hpp>

#include "engine/search/algebra/certificate.hpp"
#include "engine/search/nodes/candidates.hpp"
#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

/// The definition in docs/completeness.md; nothing if a cell is negative.
std::optional<int> plain_slack(const Diagram& diagram, SignedSet set) {
  const auto sign = [&](int index) {
    return (set.plus >> (index - 1) & 1) - (set.minus >> (index - 1) & 1);
  };
  const auto value = [&](Cell cell) { return sign(cell.row) + sign(cell.column); };
  int slack =
      (diagram.ko() == Ko::six ? 1 : 2) * (std::popcount(set.plus) - std::popcount(set.minus));
  for (const Component& component : diagram.components()) {
    int sum = 0;
    int least = 2;
    for (const Cell far_end : component.far_ends) {
      sum += value(far_end);
      least = std::min(least, value(far_end));
    }
    if (std::min(least, value(component.centre)) < 0) return std::nullopt;
    slack -= std::max(sum - least, std::min(sum, value(component.centre)));
  }
  return slack;
}

bool is_overloaded(const Slack& slack) {
  return std::ranges::min(slack.values()) < 0;
}

/// The piece that adds this arrow to the arrows before it.
Piece piece_of(const Partial& whole, int arrow, const Partial& before) {
  Piece piece = whole.arrows[arrow];
  if (piece.component() == before.components) piece.tag |= Piece::single;
  return piece;
}

TEST(Slack, FollowsTheDefinitionInEveryVersion) {
  for_each_vector_version([] {
    for_random_partials(100, [](const Partial& partial, std::mt19937_64& random) {
      Slack slack;
      slack.set(SignedSets::all_plain(partial.size), partial, false);
      const Diagram diagram = diagram_of(partial);
      for (int k = 0; k < 50; ++k) {
        const auto set = std::uint16_t(random() % (1U << partial.size));
        ASSERT_EQ(slack.values()[set], plain_slack(diagram, {set, 0}));
      }
    });
  });
}

TEST(Slack, GrowsArrowByArrowAndForeseesSingleArrows) {
  for_each_vector_version([] {
    int refused = 0;
    for_random_partials(100, [&](const Partial& whole, auto&) {
      const SignedSets& sets = SignedSets::all_plain(whole.size);
      Partial partial(whole.size, whole.ko);
      Slack slack;
      slack.set(sets, partial, false);
      for (int k = 0; k < whole.level && !is_overloaded(slack); ++k) {
        const Piece piece = piece_of(whole, k, partial);
        const Partial larger = partial.with(piece);
        const bool fits = Slack().fits_after(slack, larger, false);
        TightSets tight;
        tight.set(slack, partial, 0);
        if (piece.is_single()) {
          EXPECT_EQ(tight.view().admits(1U << piece.row, 1U << piece.near | 1U << piece.far), fits);
          EXPECT_EQ(tight.view().admits(1U << piece.row, 1U << piece.far),
                    Slack().fits_after(slack, larger, true));
          refused += fits ? 0 : 1;
        }
        Slack grown;
        if (k > 0 && std::popcount(larger.members[larger.newest().component()]) == 2 &&
            partial.newest().component() == piece.component()) {
          slack.set(sets, partial, true);
          grown.set_from(slack, larger, true);
        } else {
          grown.set_from(slack, larger, false);
        }
        slack.set(sets, larger, false);
        EXPECT_TRUE(std::ranges::equal(slack.values(), grown.values()));
        EXPECT_EQ(fits, !is_overloaded(slack));
        partial = larger;
      }
    });
    EXPECT_GT(refused, 10);
  });
}

TEST(TightSets, BarOnlySecondArrowsThatOverloadAndMostOfThem) {
  int barred = 0;
  int missed = 0;
  for_random_partials(300, [&](const Partial& partial, auto&) {
    Slack slack;
    slack.set(SignedSets::all_plain(partial.size), partial, false);
    if (partial.size > 10 || is_overloaded(slack)) return;
    TightSets tight;
    tight.set(slack, partial, partial.components);
    for (const Piece piece : all_pieces(partial)) {
      if (piece.is_single() || !partial.is_lone(piece.component())) {
        ASSERT_FALSE(tight.view().bars(piece));
        continue;
      }
      Slack after;
      after.set(SignedSets::all_plain(partial.size), partial.with(piece), false);
      ASSERT_TRUE(is_overloaded(after) || !tight.view().bars(piece));
      if (is_overloaded(after)) ++(tight.view().bars(piece) ? barred : missed);
    }
  });
  EXPECT_GT(barred, 500);
  EXPECT_LT(missed, barred / 4);  // One case is tested only in part.
}

TEST(SignedSets, AreAllUnderWhichNoCellIsNegative) {
  for_random_partials(60, [](const Partial& partial, auto&) {
    if (partial.size > 6) return;
    const Diagram diagram = diagram_of(partial);
    std::multiset<std::pair<int, int>> expected;
    for (int plus = 0; plus < 1 << partial.size; ++plus) {
      for (int minus = 1; minus < 1 << partial.size; ++minus) {
        if ((plus & minus) != 0) continue;
        if (plain_slack(diagram, {std::uint16_t(plus), std::uint16_t(minus)}))
          expected.emplace(plus, minus);
      }
    }
    SignedSets sets;
    sets.set_for(partial);
    std::multiset<std::pair<int, int>> found;
    for (int k = 0; k < sets.count(); ++k) {
      if (sets[k].minus != 0) found.emplace(sets[k].plus, sets[k].minus);
    }
    EXPECT_EQ(found, expected);
  });
}

TEST(Slack, FindsOverloadedSignedSetsAlongAPathInEveryVersion) {
  for_each_vector_version([] {
    std::size_t total = 0;
    for_random_partials(90, [&](const Partial& whole, auto&) {
      if (whole.size > 8) return;
      Partial partial(whole.size, whole.ko);
      while (2 * partial.level < whole.level) partial.add(piece_of(whole, partial.level, partial));
      SignedSets sets;
      sets.set_for(partial);
      Slack slack;
      slack.set(sets, partial, false);
      while (partial.level < whole.level) {
        partial.add(piece_of(whole, partial.level, partial));
        slack.set_from(Slack(slack), partial, false);
      }
      const Diagram diagram = diagram_of(partial);
      std::vector<SignedSet> found;
      slack.find_overloaded(found);
      total += found.size();
      for (const SignedSet set : found) ASSERT_LT(plain_slack(diagram, set).value_or(0), 0);
      for (int k = 0; k < sets.count(); ++k) {
        const std::optional<int> expected = plain_slack(diagram, sets[k]);
        if (!expected) {
          ASSERT_GT(slack.values()[k], Slack::unbounded / 2);
          continue;
        }
        ASSERT_EQ(slack.values()[k], *expected);
        const auto holds_it = [&](SignedSet set) {
          return set.minus == sets[k].minus && (sets[k].plus & ~set.plus) == 0;
        };
        ASSERT_TRUE(*expected >= 0 || std::ranges::any_of(found, holds_it));
      }
    });
    EXPECT_GT(total, 50);
  });
}

TEST(SignedSet, ItsCertificateKeepsJustThePiecesWithNoNegativeCell) {
  const Partial partial(flatten(parse_diagram("5: (1,2)>(1,3) (4,4)>(4,2)(2,4)")));
  SignedSets sets;
  sets.set_for(partial);
  ASSERT_GT(sets.count(), 0);
  const PieceList pieces = all_pieces(partial);
  for (const Piece piece : pieces) {
    const Diagram larger = diagram_of(partial.with(piece));
    for (int k = 0; k < sets.count(); ++k) {
      const Certificate certificate = certificate_of(sets[k]);
      ASSERT_EQ(certificate.keeps(piece), plain_slack(larger, sets[k]).has_value());
      ASSERT_TRUE(!certificate.keeps(piece) || certificate.keeps_stars(piece));
    }
  }
}

TEST(Slack, NoStoredIrreducibleDiagramIsOverloaded) {
  for (const Search& body : {Search{3}, Search{4}, Search{5}, Search{6, Ko::six}}) {
    for (const Diagram& diagram : testing_support::expected_irreducibles(body.size, body.ko)) {
      const Partial partial(flatten(diagram));
      Slack slack;
      slack.set(SignedSets::all_plain(body.size), partial, false);
      EXPECT_FALSE(is_overloaded(slack)) << diagram;
      SignedSets sets;
      sets.set_for(partial);
      slack.set(sets, partial, false);
      std::vector<SignedSet> found;
      slack.find_overloaded(found);
      EXPECT_TRUE(found.empty()) << diagram;
    }
  }
}

}  // namespace
}  // namespace krajewski::search
