#include "engine/search/algebra/erasures.hpp"

#include "engine/search/nodes/candidates.hpp"
#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

/// Whether the diagram is non-singular once one of its first `count` arrows is erased.
bool has_regular_erasure(const Partial& partial, int count) {
  WideTableau tableau;
  for (int arrow = 0; arrow < count; ++arrow) {
    eliminate(SmallMatrix(partial, partial.all() ^ (ArrowSet{1} << arrow)), tableau);
    if (tableau.corank == 0) return true;
  }
  return false;
}

/// Calls test(partial, tableau, random) on the random diagrams that residues apply to.
template <class Test>
void for_random_tableaux(int count, Test test) {
  Elimination elimination;
  for_random_partials(count, [&](const Partial& partial, std::mt19937_64& random) {
    if (partial.ko == Ko::six || partial.level < 2) return;
    const int corank = elimination.run(partial);
    NarrowTableau tableau{};
    if (corank == 0 || corank > 2 || !cancel_twos(elimination, tableau)) return;
    test(partial, tableau, random);
  });
}

std::vector<std::uint8_t> verdicts_of(const NarrowTableau& tableau, const Partial& partial,
                                      const PieceList& pieces) {
  std::vector<std::uint8_t> verdicts(pieces.size() + PieceList::padding, 1);
  mark_residues(tableau, partial, pieces, 2, verdicts.data());
  verdicts.resize(pieces.size());
  return verdicts;
}

TEST(Residues, MarkOnlyPiecesWithARegularErasureAndNearlyAllOfThem) {
  std::array<int, 3> marked{};  // By corank.
  int singular = 0;
  int missed = 0;
  for_random_tableaux(2000, [&](const Partial& partial, const NarrowTableau& tableau,
                                std::mt19937_64& random) {
    if (has_regular_erasure(partial, partial.level - 1)) return;
    const PieceList pieces = all_pieces(partial);
    const std::vector<std::uint8_t> verdicts = verdicts_of(tableau, partial, pieces);
    for (int k = 0; k < pieces.size(); k += pieces[k].is_single() ? 1 + int(random() % 20) : 1) {
      const bool regular = has_regular_erasure(partial.with(pieces[k]), partial.level - 1);
      ASSERT_TRUE(verdicts[k] == 1 || (verdicts[k] == 3 && regular));
      ++(verdicts[k] == 3 ? marked[tableau.corank] : regular ? missed : singular);
    }
  });
  EXPECT_GT(std::min({marked[1], marked[2], singular}), 500);
  EXPECT_LT(missed, (marked[1] + marked[2]) / 50);
}

TEST(Residues, AreTheSameInEveryVersion) {
  for_random_tableaux(400, [](const Partial& partial, const NarrowTableau& tableau, auto&) {
    const PieceList pieces = all_pieces(partial);
    std::vector<std::vector<std::uint8_t>> all;
    for_each_vector_version([&] {
      all.push_back(verdicts_of(tableau, partial, pieces));
      EXPECT_EQ(all.back(), all.front());
    });
  });
}

TEST(Residues, AreTheSameInEveryVersionAtTheLimitOfTheirLanes) {
  for_random_tableaux(
      200, [](const Partial& partial, NarrowTableau tableau, std::mt19937_64& random) {
        const auto extreme = [&] {
          return std::int8_t((int(random() % 3) - 1) * largest_for_residues);
        };
        const auto is_kernel = [&](int index) { return (tableau.dependent >> index & 1) != 0; };
        tableau.scale = largest_for_residues;
        for (int a = 0; a < partial.size; ++a) {
          for (int b = 0; b < partial.size; ++b) {
            if (is_kernel(b)) continue;
            tableau.rows[a][b] = extreme();
            if (!is_kernel(a)) tableau.rows[b][a] = tableau.rows[a][b];
          }
        }
        const PieceList pieces = all_pieces(partial);
        std::vector<std::vector<std::uint8_t>> all;
        for_each_vector_version([&] {
          all.push_back(verdicts_of(tableau, partial, pieces));
          EXPECT_EQ(all.back(), all.front());
        });
      });
}

TEST(Residues, AreDeclinedForLargeMinors) {
  for (const int entry :
       {largest_for_residues, largest_for_residues + 2, 2 * largest_for_residues}) {
    // The block is this one entry, so it is the scale, and the scaled inverse is 1.
    Elimination elimination;
    elimination.matrix.set(Partial(2, Ko::zero), 0);
    elimination.matrix.entries[0] = std::int16_t(entry);
    ASSERT_EQ(elimination.run(), 1);
    NarrowTableau tableau{};
    EXPECT_EQ(cancel_twos(elimination, tableau), entry <= largest_for_residues);
  }
}

}  // namespace
}  // namespace krajewski::search
