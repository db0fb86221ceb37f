// The paper's method: compare each new diagram with the representatives in turn, by five steps.
#include "canon/strategies/every_relabelling.hpp"
#include "canon/strategies/strategy.hpp"

#include <cstdlib>
#include <mutex>
#include <vector>

namespace krajewski {
namespace {

/// Cached for each representative, and kept small so that the scan stays in the cache.
struct Invariants {
  std::uint64_t first_arrows;  ///< The start of the code, which spares most comparisons the rest.
  std::int64_t determinant;
  std::int64_t trace;
  std::int64_t chern_character;
};

/// det(1 + M^2), or 0 where a bound that is the same for the whole class cannot keep its minors
/// within 64 bits.
std::int64_t chern_character(const Matrix& matrix) {
  const std::size_t n = matrix.size();
  Matrix sum(n, std::vector<std::int64_t>(n));
  std::int64_t total = 0;
  for (std::size_t i = 0; i < n; ++i) {
    sum[i][i] = 1;
    for (std::size_t j = 0; j < n; ++j) {
      for (std::size_t k = 0; k < n; ++k) sum[i][j] += matrix[i][k] * matrix[k][j];
      total += std::abs(sum[i][j]);
    }
  }
  // The product of n numbers is at most their mean to the n-th power.
  const std::int64_t mean = total / std::int64_t(n) + 1;
  std::int64_t bound = 1;
  for (std::size_t k = 0; k < n; ++k) {
    if (__builtin_mul_overflow(bound, mean, &bound)) return 0;
  }
  return determinant(sum);
}

Invariants invariants_of(const Flat& flat, const Code& code) {
  const Matrix matrix = multiplicity_matrix(unflatten(flat));
  std::int64_t trace = 0;
  for (int k = 0; k < flat.size; ++k) trace += matrix[k][k];
  std::uint64_t first_arrows = 0;
  for (int k = 0; k < std::min(code.level, 4); ++k) {
    first_arrows = first_arrows << 16 | code.numbers[k];
  }
  return {first_arrows, std::abs(determinant(matrix)), std::abs(trace), chern_character(matrix)};
}

class Representatives final : public ClassSet {
 public:
  Answer insert(const Flat& flat, StrategyTally& tally) override {
    const Code code = encode(flat, Relabelling::identity());
    const Invariants own = invariants_of(flat, code);
    ++tally.diagrams;

    // The method is sequential: each diagram must meet all that came before it.
    const std::lock_guard lock(mutex_);
    if (contains(flat, code, own, tally.decided_by_step)) return {false, false};
    invariants_.push_back(own);
    codes_.push_back(code);
    return {true, false};
  }

  void clear() override {
    invariants_.clear();
    codes_.clear();
  }

  Usage usage() const override {
    const std::lock_guard lock(mutex_);
    return {codes_.capacity() * (sizeof(Code) + sizeof(Invariants)), codes_.capacity()};
  }

 private:
  bool contains(const Flat& flat, const Code& code, const Invariants& own,
                std::array<std::uint64_t, 5>& decided_by_step) {
    std::array<std::uint64_t, 5> decided{};
    bool found = false;
    images_.clear();
    for (std::size_t k = 0; k < invariants_.size() && !found; ++k) {
      const Invariants& other = invariants_[k];
      if (other.first_arrows == own.first_arrows && codes_[k] == code) {
        ++decided[0];
        found = true;
      } else if (other.determinant != own.determinant) {
        ++decided[1];
      } else if (other.trace != own.trace) {
        ++decided[2];
      } else if (other.chern_character != own.chern_character) {
        ++decided[3];
      } else {
        ++decided[4];
        found = is_image(flat, codes_[k]);
      }
    }
    for (std::size_t step = 0; step < decided.size(); ++step)
      decided_by_step[step] += decided[step];
    return found;
  }

  /// Step 5. The new diagram is permuted and reversed once, however often the step is reached.
  bool is_image(const Flat& flat, const Code& representative) {
    if (images_.empty()) {
      any_relabelling(flat.size, [&](const Relabelling& relabelling) {
        images_.push_back(encode(flat, relabelling));
        return false;
      });
    }
    return std::ranges::find(images_, representative) != images_.end();
  }

  mutable std::mutex mutex_;
  std::vector<Invariants> invariants_;
  std::vector<Code> codes_;
  std::vector<Code> images_;
};

std::unique_ptr<ClassSet> make_representatives(const Shape& /*shape*/) {
  return std::make_unique<Representatives>();
}

}  // namespace

Strategy pairwise_strategy() {
  return {
      .name = "pairwise", .largest_body = largest_body_to_permute, .own_set = make_representatives};
}

}  // namespace krajewski
