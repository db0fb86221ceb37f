#include "engine/search/algebra/elimination.hpp"

#include "engine/search/nodes/candidates.hpp"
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
      for (int j = 0; j < matrix.size; ++j) product += matrix.at(k, j) * tableau.rows[row][j];
      if (is_kernel) {
        ASSERT_EQ(product, 0);
      } else if ((tableau.dependent >> k & 1) == 0) {
        ASSERT_EQ(product, k == row ? sign * tableau.scale : 0);
      }
    }
    ASSERT_TRUE(!is_kernel || tableau.rows[row][row] == -tableau.scale);
  }
}

template <class Int>
void expect_same(const Tableau<Int>& tableau, const WideTableau& reference, int size) {
  EXPECT_EQ(tableau.corank, reference.corank);
  EXPECT_EQ(tableau.scale, reference.scale);
  EXPECT_EQ(tableau.dependent, reference.dependent);
  for (int row = 0; row < size; ++row) {
    EXPECT_TRUE(std::ranges::equal(tableau.rows[row], reference.rows[row]));
    const auto is_tiny = [](std::int64_t entry) { return std::abs(entry) <= WideTableau::tiny; };
    EXPECT_TRUE(!tableau.is_tiny || std::ranges::all_of(reference.rows[row], is_tiny));
  }
}

TEST(Elimination, GivesKernelAndInverseInEveryVersion) {
  for_each_vector_version([] {
    std::vector<Elimination> batch(3);
    for_random_partials(600, [&](const Partial& partial, std::mt19937_64& random) {
      for (Elimination& each : batch) each.matrix.set(partial, partial.all() & random());
      batch[1].matrix.set(partial, partial.all());
      Elimination::run_together(batch);
      EXPECT_EQ(batch[1].corank() == 0, is_regular(partial));
      EXPECT_LE(partial.size - batch[1].corank(), rank_bound(partial, partial.all()));
      for (const Elimination& each : batch) {
        WideTableau reference;
        eliminate(each.matrix, reference);
        expect_solves(each.matrix, reference);
        each.with_tableau(
            [&](const auto& tableau) { expect_same(tableau, reference, partial.size); });
      }
    });
  });
}

TEST(Elimination, VectorCodeDeclinesMinorsBeyondAByte) {
  for_each_vector_version([] {
    if (!use_vector_code()) return;
    for (const int size : {2, 9}) {
      for (const int entry : {11, 12, 127}) {
        SmallMatrix matrix(Partial(size, Ko::zero), 0);
        matrix.add(0, 1, entry);
        NarrowTableau tableau;
        NarrowWork work{&matrix, &tableau, false};
        eliminate_narrow({&work, 1});
        EXPECT_EQ(work.fits, entry * entry < 128);
      }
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
      elimination.matrix.set(partial, kept);
      const int corank = elimination.run();
      if (corank == 0 || corank > 2) return;
      Presence present{};
      for (int k = 0; k < partial.components; ++k) present[k] = k == erased ? 0 : 0xFF;
      const PieceList pieces = all_pieces(partial);
      std::vector<std::uint8_t> verdicts(pieces.size() + PieceList::padding, 1);
      elimination.mark_regular(pieces, present, 2, verdicts.data());
      for (int k = int(random() % 7); k < pieces.size(); k += 7) {
        const Partial larger = partial.with(pieces[k]);
        WideTableau direct;
        eliminate(SmallMatrix(larger, kept | ArrowSet{1} << partial.level), direct);
        const bool regular = direct.corank == 0;
        ASSERT_EQ(verdicts[k], regular ? 3 : 1);
        ++outcomes[regular];
      }
    });
    EXPECT_GT(std::min(outcomes[0], outcomes[1]), 200);
  });
}

TEST(Elimination, SieveIsExactAtTheLimitsOfItsLanes) {
  for_each_vector_version([] {
    if (!use_vector_code()) return;
    std::mt19937_64 random(1);
    const PieceList pieces = all_single_arrows(6, Ko::zero);
    for (int round = 0; round < 200; ++round) {
      const int corank = 1 + round % 2;
      const bool is_tiny = round % 4 == 0;
      const std::int8_t most = is_tiny ? NarrowTableau::tiny : 127;
      NarrowTableau narrow{{}, most, corank, corank == 1 ? 0b100U : 0b100100U, is_tiny};
      WideTableau wide{{}, most, corank, narrow.dependent};
      for (int a = 0; a < 6; ++a) {
        for (int b = 0; b <= a; ++b) {
          narrow.rows[a][b] = narrow.rows[b][a] =
              std::int8_t(std::array<int, 4>{-most, 0, 1, most}[random() % 4]);
        }
      }
      for (int a = 0; a < 6; ++a) {
        if (a != 2) narrow.rows[a][2] = 0;
        std::copy_n(narrow.rows[a], 6, wide.rows[a]);
      }
      std::vector<std::uint8_t> verdicts(pieces.size() + PieceList::padding);
      mark_regular_narrow(narrow, 6, pieces, {}, 1, verdicts.data());
      for (int k = 0; k < pieces.size(); ++k) {
        ASSERT_EQ(verdicts[k] == 1, becomes_regular(wide, pieces[k], false));
      }
    }
  });
}

}  // namespace
}  // namespace krajewski::search
