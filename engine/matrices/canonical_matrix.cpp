// The least matrix at a leaf of a tree: choose the sign, then refine a colouring of the indices and
// single out each index of the first tie in turn. That is the method of the diagrams' normal form,
// but with other weights and another order of the leaves; both are printed, so neither can take
// over the other's.
#include <krajewski/matrices.hpp>

#include "canon/classes/colouring.hpp"
#include "canon/diagram/matrix.hpp"

namespace krajewski {
namespace {

/// An index's colour is the number of indices that come before it for certain.
using Colours = std::array<int, max_body>;

class LeastMatrix {
 public:
  explicit LeastMatrix(const Matrix& matrix)
      : matrix_(matrix), size_(int(matrix.size())), leaf_(matrix) {
    for (const int sign : {1, -1}) explore(Colours{}, sign);
  }

  Matrix take() { return std::move(least_); }

 private:
  /// Scrambled sums only put the indices in order; equal ones leave a tie, which is tried out.
  void refine(Colours& colours, int sign) const {
    for (Colours before{-1}; before != colours;) {
      before = colours;
      std::array<std::pair<int, std::uint64_t>, max_body> keys;
      for (int row = 0; row < size_; ++row) {
        keys[row] = {colours[row], 0};
        for (int column = 0; column < size_; ++column) {
          const auto entry = std::uint64_t(matrix_[row][column]) * std::uint64_t(sign);
          const int colour = column == row ? max_body : colours[column];
          if (entry != 0) keys[row].second += scramble(entry * 2 * max_body + colour);
        }
      }
      for (int row = 0; row < size_; ++row) {
        const auto comes_first = [&](const auto& key) { return key < keys[row]; };
        colours[row] = int(std::count_if(keys.begin(), keys.begin() + size_, comes_first));
      }
    }
  }

  /// Whether exchanging the two indices leaves the matrix as it is.
  bool are_twins(int a, int b) const {
    for (int k = 0; k < size_; ++k) {
      const int image = k == a ? b : k == b ? a : k;
      if (matrix_[a][k] != matrix_[b][image] || matrix_[k][a] != matrix_[image][b]) return false;
    }
    return true;
  }

  void explore(Colours colours, int sign) {
    refine(colours, sign);
    const auto end = colours.begin() + size_;
    int tie = 0;
    while (tie < size_ && std::count(colours.begin(), end, tie) == 1) ++tie;
    if (tie == size_) return reach_leaf(colours, sign);

    std::vector<int> tried;
    for (int index = 0; index < size_; ++index) {
      const auto is_twin = [&](int other) { return are_twins(index, other); };
      if (colours[index] != tie || std::ranges::any_of(tried, is_twin)) continue;
      tried.push_back(index);
      Colours child = colours;
      std::replace(child.begin(), child.begin() + size_, tie, tie + 1);
      child[index] = tie;
      explore(child, sign);
    }
  }

  void reach_leaf(const Colours& colours, int sign) {
    for (int row = 0; row < size_; ++row) {
      for (int column = 0; column < size_; ++column) {
        leaf_[colours[row]][colours[column]] =
            std::int64_t(std::uint64_t(matrix_[row][column]) * std::uint64_t(sign));
      }
    }
    if (least_.empty() || leaf_ < least_) least_ = leaf_;
  }

  const Matrix& matrix_;
  int size_;
  Matrix leaf_;
  Matrix least_;
};

}  // namespace

Matrix canonical_matrix(const Matrix& matrix) {
  if (matrix.size() > max_body || !is_square(matrix)) {
    throw InputError("the matrix must be square, with at most 16 rows");
  }
  return LeastMatrix(matrix).take();
}

}  // namespace krajewski
