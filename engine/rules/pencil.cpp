// A family of matrices is singular throughout if all its members map some subspace into one smaller
// subspace. Wong's sequence finds such a subspace from a member of the highest rank (Ivanyos,
// Karpinski, Qiao and Santha, "Generalized Wong sequences and their applications to Edmonds'
// problems", 2015). That needs preimages under one matrix with large entries, which Bareiss's
// elimination cannot give in 64 bits; so this file eliminates modulo a prime.
#include "engine/rules/pencil.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cassert>
#include <optional>

namespace krajewski {
namespace {

/// No diagram's determinant reaches this prime, so it is 0 exactly if its residue is.
constexpr std::uint64_t prime = (std::uint64_t{1} << 61) - 1;
__extension__ using Wide = unsigned __int128;
using Vector = std::array<std::uint64_t, max_body>;

/// For values below twice the square of the prime.
std::uint64_t residue(Wide value) {
  std::uint64_t folded = (std::uint64_t(value) & prime) + std::uint64_t(value >> 61);
  folded = (folded & prime) + (folded >> 61);
  return folded >= prime ? folded - prime : folded;
}
std::uint64_t product(std::uint64_t a, std::uint64_t b) {
  return residue(Wide(a) * b);
}
/// ab - cd
std::uint64_t cross(std::uint64_t a, std::uint64_t b, std::uint64_t c, std::uint64_t d) {
  return residue(Wide(a) * b + Wide(prime - c) * d);
}
std::uint64_t difference(std::uint64_t a, std::uint64_t b) {
  return a >= b ? a - b : a + prime - b;
}

/// Gauss-Jordan elimination of [A | 1] without division. Solutions come out as multiples.
class GaussJordan {
 public:
  explicit GaussJordan(const FlatMatrix& matrix) : size_(matrix.size) {
    for (int row = 0; row < size_; ++row) {
      for (int column = 0; column < size_; ++column) {
        const std::int64_t entry = matrix.entries[row][column];
        rows_[row][column] = entry < 0 ? prime + entry : entry;
        rows_[row][size_ + column] = row == column ? 1 : 0;
      }
    }
    for (int column = 0; column < size_; ++column) eliminate(column);
    if (is_regular()) return;
    for (int row = 0; row < rank_; ++row) {
      scales_[row] = scale_;
      for (int above = 0; above < row; ++above)
        scales_[above] = product(scales_[above], pivot(row));
      scale_ = product(scale_, pivot(row));
    }
  }

  bool is_regular() const { return rank_ == size_; }

  /// Writes a basis of the kernel and returns its end.
  Vector* kernel(Vector* out) const {
    for (int column = 0, row = 0; column < size_; ++column) {
      if (row < rank_ && pivot_columns_[row] == column) {
        ++row;
        continue;
      }
      *out = solution([&](int k) { return difference(0, rows_[k][column]); });
      (*out++)[column] = scale_;
    }
    return out;
  }

  /// A vector that A takes to a non-zero multiple of a p - b q, if there is one.
  std::optional<Vector> preimage(Term term, std::uint64_t a, std::uint64_t b) const {
    const auto right_side = [&](int row) {
      const std::uint64_t* right = rows_[row].data() + size_;
      return cross(a, right[term.row], b, times_q(term, right));
    };
    for (int row = rank_; row < size_; ++row) {
      if (right_side(row) != 0) return std::nullopt;
    }
    return solution(right_side);
  }

  static std::uint64_t times_q(Term term, const std::uint64_t* vector) {
    return difference(vector[term.plus], term.minus == Term::none ? 0 : vector[term.minus]);
  }

 private:
  std::uint64_t pivot(int row) const { return rows_[row][pivot_columns_[row]]; }

  void eliminate(int column) {
    int found = rank_;
    while (found < size_ && rows_[found][column] == 0) ++found;
    if (found == size_) return;
    std::swap_ranges(rows_[found].begin(), rows_[found].begin() + 2 * size_, rows_[rank_].begin());
    const auto& top = rows_[rank_];
    for (int row = 0; row < size_; ++row) {
      const std::uint64_t factor = rows_[row][column];
      if (row == rank_ || factor == 0) continue;
      for (int k = 0; k < 2 * size_; ++k) {
        if ((rows_[row][k] | top[k]) != 0)
          rows_[row][k] = cross(rows_[row][k], top[column], factor, top[k]);
      }
    }
    pivot_columns_[rank_++] = column;
  }

  Vector solution(const auto& right_side) const {
    Vector vector{};
    for (int row = 0; row < rank_; ++row) {
      vector[pivot_columns_[row]] = product(right_side(row), scales_[row]);
    }
    return vector;
  }

  int size_;
  int rank_ = 0;
  std::array<std::array<std::uint64_t, 2 * max_body>, max_body> rows_;
  std::array<int, max_body> pivot_columns_;
  Vector scales_;            ///< For each row, the product of the other rows' pivots.
  std::uint64_t scale_ = 1;  ///< The product of all pivots.
};

/// The span of the pairs (q·u, p·u) of one term, over the vectors u met so far.
class PairSpan {
 public:
  /// Whether the pair enlarges it.
  bool add(std::uint64_t a, std::uint64_t b) {
    if (dimension_ == 2 || (a | b) == 0) return false;
    if (dimension_ == 1 && cross(a, b_, b, a_) == 0) return false;
    a_ = a;
    b_ = b;
    ++dimension_;
    return true;
  }

 private:
  int dimension_ = 0;
  std::uint64_t a_ = 0;
  std::uint64_t b_ = 0;
};

/// A member that is likely to have the highest rank. An unlucky one only costs time.
FlatMatrix typical_member(const Pencil& pencil) {
  FlatMatrix member = pencil.fixed;
  std::uint32_t state = 2005;
  for (const Term term : pencil.terms) {
    state = state * 1664525 + 1013904223;
    member.add(term, static_cast<std::int32_t>(state >> 10));
  }
  return member;
}

using Neighbours = std::array<std::uint32_t, max_body>;

bool can_match(std::uint32_t left, const Neighbours& neighbours,
               std::bitset<1 << max_body>& tried) {
  if (left == 0) return true;
  if (tried[left]) return false;
  tried[left] = true;
  const std::uint32_t rest = left & (left - 1);
  for (std::uint32_t mates = neighbours[std::countr_zero(left)] & rest; mates != 0;
       mates &= mates - 1) {
    if (can_match(rest ^ (mates & -mates), neighbours, tried)) return true;
  }
  return false;
}

}  // namespace

// Wong's sequence: U starts as the kernel of a member A, and takes in a preimage under A of all
// that a term makes of U. If there always is one, every member maps U into A U, which is smaller.
bool shrinks_a_subspace(const Pencil& pencil) {
  assert(pencil.terms.size() <= std::size_t{2} * max_arrows);
  const GaussJordan member(typical_member(pencil));
  if (member.is_regular()) return false;
  std::array<PairSpan, 2 * max_arrows> spans;
  std::array<Vector, max_body + 4 * max_arrows> spanning;
  Vector* end = member.kernel(spanning.data());
  for (const Vector* u = spanning.data(); u != end; ++u) {
    for (std::size_t k = 0; k < pencil.terms.size(); ++k) {
      const Term term = pencil.terms[k];
      const std::uint64_t a = GaussJordan::times_q(term, u->data());
      const std::uint64_t b = (*u)[term.row];
      if (!spans[k].add(a, b)) continue;
      const auto next = member.preimage(term, a, pencil.fixed.ko == Ko::six ? b : difference(0, b));
      if (!next) return false;
      assert(end != spanning.data() + spanning.size());  // Each term adds at most two.
      *end++ = *next;
    }
  }
  return true;
}

bool lacks_perfect_matching(const Pencil& pencil) {
  const int size = pencil.fixed.size;
  Neighbours neighbours{};
  const auto join = [&](int a, int b) {
    neighbours[a] |= 1U << b;
    neighbours[b] |= 1U << a;
  };
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < row; ++column) {
      if (pencil.fixed.entries[row][column] != 0) join(row, column);
    }
  }
  for (const Term term : pencil.terms) {
    join(term.row, term.plus);
    if (term.minus != Term::none) join(term.row, term.minus);
  }
  std::bitset<1 << max_body> tried;
  return !can_match((1U << size) - 1, neighbours, tried);
}

}  // namespace krajewski
