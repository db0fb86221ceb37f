#include "engine/search/algebra/elimination.hpp"

#include "engine/search/algebra/vector_kernels.hpp"
#include "engine/search/tree/inheritance.hpp"
#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

/// M times each row must be scale times a unit vector on the block, and 0 for a kernel vector.
void expect_solves(const SmallMatrix& matrix, const WideTableau& tableau) {
  const int sign = matrix.ko == Ko::six ? -1 : 1;
  EXPECT_NE(tableau.scale, 0);
  EXPECT_EQ(count_bits(tableau.dependent), tableau.corank);
  for (int row = 0; row < matrix.size; ++row) {
    const bool is_kernel = (tableau.dependent >> row & 1) != 0;
    for (int k = 0; k < matrix.size; ++k) {
      std::int64_t product = 0;
      for (int j = 0; j < matrix.size; ++j) product += matrix.entries[k][j] * tableau.rows[row][j];
      if (is_kernel) {
        ASSERT_EQ(product, 0);
      } else if ((tableau.dependent >> k & 1) == 0) {
        ASSERT_EQ(product, k == row ? sign * tableau.scale : 0);
      }
    }
    ASSERT_TRUE(!is_kernel || tableau.rows[row][row] == -tableau.scale);
  }
}

TEST(Elimination, GivesKernelAndInverseInEveryVersion) {
  for_each_vector_version([] {
    Elimination elimination;
    for_random_partials(1000, [&](const Partial& partial, auto&) {
      const SmallMatrix matrix(partial, partial.all());
      WideTableau reference;
      eliminate(matrix, max_body, reference);
      expect_solves(matrix, reference);
      EXPECT_EQ(reference.corank == 0, is_regular(partial));
      EXPECT_LE(partial.size - reference.corank, rank_bound(partial, partial.all()));
      EXPECT_EQ(elimination.run(matrix, 1) > 1, reference.corank > 1);

      ASSERT_EQ(elimination.run(matrix, max_body), reference.corank);
      const WideTableau& tableau = elimination.tableau();
      EXPECT_EQ(tableau.scale, reference.scale);
      EXPECT_EQ(tableau.dependent, reference.dependent);
      for (int row = 0; row < matrix.size; ++row) {
        EXPECT_TRUE(
            std::equal(tableau.rows[row], tableau.rows[row] + matrix.size, reference.rows[row]));
      }
    });
  });
}

TEST(Elimination, VectorCodeDeclinesMinorsBeyondAByte) {
  for_each_vector_version([] {
    if (!use_vector_code()) return;
    for (const int entry : {11, 12, 127}) {
      SmallMatrix matrix(Partial(2, Ko::zero), 0);
      matrix.add(0, 1, entry);
      NarrowTableau tableau;
      EXPECT_EQ(eliminate_narrow(matrix, 2, tableau), entry * entry < 128);
    }
  });
}

TEST(Elimination, SieveAgreesWithOneEliminationForEachPieceInEveryVersion) {
  for_each_vector_version([] {
    std::array<int, 2> outcomes{};
    Elimination elimination;
    for_random_partials(400, [&](const Partial& partial, std::mt19937_64& random) {
      // Erase one component, whose extensions then count as whole arrows.
      const int erased = int(random() % partial.components);
      const ArrowSet kept = partial.all() & ~partial.members[erased];
      const int corank = elimination.run(SmallMatrix(partial, kept), 2);
      if (corank == 0 || corank > 2) return;
      Presence present{};
      for (int k = 0; k < partial.components; ++k) present[k] = k == erased ? 0 : 0xFF;
      const PieceList pieces = all_pieces(partial);
      std::vector<std::uint8_t> verdicts(pieces.size() + PieceList::padding, 1);
      elimination.sieve(pieces, present, 2, verdicts.data());
      for (int k = int(random() % 7); k < pieces.size(); k += 7) {
        const Partial larger = partial.with(pieces[k]);
        WideTableau direct;
        eliminate(SmallMatrix(larger, kept | ArrowSet{1} << partial.level), 0, direct);
        const bool regular = direct.corank == 0;
        ASSERT_EQ(verdicts[k], regular ? 3 : 1);
        ++outcomes[regular];
      }
    });
    EXPECT_GT(std::min(outcomes[0], outcomes[1]), 200);
  });
}

TEST(Elimination, SieveIsExactAtTheLimitsOfAByte) {
  for_each_vector_version([] {
    if (!use_vector_code()) return;
    std::mt19937_64 random(1);
    const PieceList pieces = all_single_arrows(6, Ko::zero);
    for (int round = 0; round < 200; ++round) {
      const int corank = 1 + round % 2;
      NarrowTableau narrow{{}, 127, corank, corank == 1 ? 0b100U : 0b100100U};
      WideTableau wide{{}, 127, corank, narrow.dependent};
      for (int a = 0; a < 6; ++a) {
        for (int b = 0; b <= a; ++b) {
          narrow.rows[a][b] = narrow.rows[b][a] =
              std::int8_t(std::array{-127, 0, 1, 127}[random() % 4]);
        }
      }
      for (int a = 0; a < 6; ++a) {
        if (a != 2) narrow.rows[a][2] = 0;
        std::copy_n(narrow.rows[a], 6, wide.rows[a]);
      }
      std::vector<std::uint8_t> verdicts(pieces.size() + PieceList::padding);
      sieve_narrow(narrow, 6, pieces, {}, 1, verdicts.data());
      for (int k = 0; k < pieces.size(); ++k) {
        ASSERT_EQ(verdicts[k] == 1, becomes_regular(wide, pieces[k], false));
      }
    }
  });
}

}  // namespace
}  // namespace krajewski::search
