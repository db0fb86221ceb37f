#include "engine/matrices/minimal.hpp"

#include <krajewski/search.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

namespace krajewski {
namespace {

Matrix moved(const Matrix& matrix, const std::vector<int>& image, int sign) {
  Matrix result = matrix;
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    for (std::size_t column = 0; column < matrix.size(); ++column) {
      result[image[row]][image[column]] = sign * matrix[row][column];
    }
  }
  return result;
}

std::set<Matrix> class_of(const Matrix& matrix) {
  std::vector<int> image(matrix.size());
  std::iota(image.begin(), image.end(), 0);
  std::set<Matrix> all;
  do {
    for (const int sign : {1, -1}) all.insert(moved(matrix, image, sign));
  } while (std::ranges::next_permutation(image).found);
  return all;
}

bool lies_below(const Matrix& lower, const Matrix& upper) {
  for (std::size_t row = 0; row < lower.size(); ++row) {
    for (std::size_t column = 0; column < lower.size(); ++column) {
      const std::int64_t entry = lower[row][column];
      if (entry * (upper[row][column] - entry) < 0) return false;
    }
  }
  return true;
}

/// All admissible matrices with at most `units` units in each place, by the sum of their units.
std::vector<Matrix> admissible_matrices(int size, Ko ko, int units) {
  std::vector<std::pair<int, Matrix>> all{{0, Matrix(size, std::vector<std::int64_t>(size))}};
  for (int row = 0; row < size; ++row) {
    for (int column = ko == Ko::six ? row + 1 : row; column < size; ++column) {
      const std::size_t before = all.size();
      for (int entry = -units; entry <= units; ++entry) {
        for (std::size_t k = 0; entry != 0 && k < before; ++k) {
          auto [sum, matrix] = all[k];
          matrix[row][column] += entry;
          matrix[column][row] += ko == Ko::six ? -entry : entry;
          all.emplace_back(sum + std::abs(entry), matrix);
        }
      }
    }
  }
  std::vector<Matrix> admissible;
  for (int wanted = 0; wanted <= units * size * size; ++wanted) {
    for (const auto& [sum, matrix] : all) {
      if (sum == wanted && is_admissible(matrix)) admissible.push_back(matrix);
    }
  }
  return admissible;
}

TEST(MinimalMatrices, AgreeWithBruteForce) {
  for (const auto& [size, ko, units] :
       {std::tuple(2, Ko::zero, 6), std::tuple(3, Ko::zero, 3), std::tuple(4, Ko::six, 2)}) {
    std::set<Matrix> expected;
    for (const Matrix& matrix : admissible_matrices(size, ko, units)) {
      const auto is_below = [&](const Matrix& lower) { return lies_below(lower, matrix); };
      const bool minimal = std::ranges::none_of(expected, is_below);
      ASSERT_EQ(is_minimal(matrix), minimal);
      if (minimal) expected.insert(matrix);
    }
    std::multiset<Matrix> found;
    for (const Matrix& matrix : minimal_matrices(size, ko)) found.merge(class_of(matrix));
    EXPECT_EQ(found, std::multiset<Matrix>(expected.begin(), expected.end())) << size;
  }
}

TEST(MinimalMatrices, HaveTheCountsOfASeparateProgram) {
  for (const auto& [size, count] : {std::pair(1, 0), {2, 1}, {3, 4}, {4, 11}, {5, 45}}) {
    EXPECT_EQ(minimal_matrices(size, Ko::zero).size(), count);
  }
  EXPECT_EQ(minimal_matrices(4, Ko::six).size(), 2);
  EXPECT_EQ(minimal_matrices(6, Ko::six).size(), 9);
}

TEST(Admissible, NeedsSymmetryPartnersAndADeterminant) {
  EXPECT_TRUE(is_admissible({{2, -1}, {-1, 0}}));
  for (const Matrix& matrix :
       {Matrix{}, Matrix{{2, -1}}, Matrix{{1, -1}, {-1, 0}}, Matrix{{2, -1}, {-2, 0}},
        Matrix{{2, 1}, {1, 0}}, Matrix{{2, -2}, {-2, 2}}, Matrix{{0, 1}, {-1, 0}}}) {
    EXPECT_FALSE(is_admissible(matrix));
    EXPECT_FALSE(is_minimal(matrix));
  }
  EXPECT_FALSE(is_minimal({{2'000'000, -1'000'000}, {-1'000'000, 0}}));
}

TEST(CanonicalMatrix, IsOneMemberOfEachClass) {
  std::mt19937_64 random(3);
  for (const Search& search : {Search{4}, Search{6}, Search{8, Ko::six}}) {
    std::vector<int> image(search.size);
    std::iota(image.begin(), image.end(), 0);
    for (const Diagram& diagram : collect(search)) {
      const Matrix matrix = multiplicity_matrix(diagram);
      const Matrix canonical = canonical_matrix(matrix);
      std::ranges::shuffle(image, random);
      ASSERT_EQ(canonical_matrix(moved(matrix, image, random() % 2 == 0 ? 1 : -1)), canonical);
      ASSERT_TRUE(search.size > 4 || class_of(matrix).contains(canonical));
    }
  }
  const Matrix zero(16, std::vector<std::int64_t>(16));
  EXPECT_EQ(canonical_matrix(zero), zero);
  EXPECT_THROW(canonical_matrix({{1, 2}}), InputError);
}

}  // namespace
}  // namespace krajewski
