#include "engine/search/algebra/elimination.hpp"
#include "engine/search/algebra/prices.hpp"
#include "engine/search/nodes/candidates.hpp"
#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

/// Adds random multiples of all that the certificate keeps, and eliminates modulo a prime.
bool stays_singular(const Partial& partial, const Certificate& certificate,
                    std::mt19937_64& random) {
  constexpr std::int64_t prime = 1'000'003;
  const int size = partial.size;
  Matrix matrix = multiplicity_matrix(diagram_of(partial));
  const auto add = [&](int row, int column, std::int64_t amount) {
    matrix[row][column] += amount;
    matrix[column][row] += partial.ko == Ko::six ? -amount : amount;
  };
  for (const Piece arrow : all_single_arrows(size, partial.ko)) {
    const auto amount = std::int64_t(random() % 100);
    if (certificate.keeps_cell(arrow.row, arrow.far)) add(arrow.row, arrow.far, amount + 1);
    if (!certificate.keeps(arrow)) continue;
    add(arrow.row, arrow.near, amount);
    add(arrow.row, arrow.far, -amount);
  }
  for (int k = 0; k < size; ++k) {
    const auto pivot = std::find_if(matrix.begin() + k, matrix.end(),
                                    [&](const auto& row) { return row[k] % prime != 0; });
    if (pivot == matrix.end()) return true;
    std::swap(*pivot, matrix[k]);
    for (int row = k + 1; row < size; ++row) {
      for (int column = size - 1; column >= k; --column) {
        matrix[row][column] =
            (matrix[row][column] * matrix[k][k] - matrix[row][k] * matrix[k][column]) % prime;
      }
    }
  }
  return false;
}

template <class Test>
void for_singular_partials(int count, Test test) {
  for_random_partials(count, [&](const Partial& partial, std::mt19937_64& random) {
    WideTableau tableau;
    eliminate(SmallMatrix(partial, partial.all()), tableau);
    if (tableau.corank > 0) test(partial, tableau, random);
  });
}

TEST(Certificate, IsSoundWhateverTheSteps) {
  for_singular_partials(1000, [](const Partial& partial, const WideTableau& tableau, auto& random) {
    std::vector<Step> steps(random() % 40);
    for (Step& step : steps) {
      const auto a = std::uint8_t(random() % partial.size);
      const auto b = std::uint8_t(random() % partial.size);
      const auto kind = Step::Kind(std::max(int(random() % 9) - 6, 0));
      step = {kind, {a, a == b ? Edge::ground : b}};
    }
    EXPECT_TRUE(stays_singular(partial, certify(tableau, partial.size, steps), random));
  });
}

TEST(Certificate, TheProposedOneIsSoundAndTheSameInEveryVersion) {
  std::vector<std::vector<int>> prices_by_version;
  for_each_vector_version([&] {
    std::vector<int>& totals = prices_by_version.emplace_back();
    int saved = 0;
    PriceList prices;
    for_singular_partials(
        300, [&](const Partial& partial, const WideTableau& tableau, auto& random) {
          PieceList pieces = all_pieces(partial);
          pieces.drop_if([&](Piece, int) { return random() % 8 != 0; });
          prices.set(partial, pieces);
          const Certificate certificate = cheap_certificate(tableau, partial.size, prices, 6);
          EXPECT_TRUE(stays_singular(partial, certificate, random));
          totals.push_back(prices.total(certificate));
          saved += totals.back() < prices.total(certify(tableau, partial.size, {})) ? 1 : 0;
        });
    EXPECT_GT(saved, 50);
    EXPECT_EQ(totals, prices_by_version.front());
  });
}

}  // namespace
}  // namespace krajewski::search
